#include "report/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace linerflow {

std::string spell_grouped(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
  const bool negative = value < 0 && text.find_first_not_of("0.") != std::string::npos;
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return negative ? '-' + text : text;
}

std::string spell_money(std::optional<Money> value) {
  if (!value) return "-";
  const double size = std::abs(*value);
  return size > 1e-9 && size < 1 ? fmt::format("{:#.4g}", *value) : spell_grouped(*value, 2);
}

std::string spell_percent(std::optional<double> fraction) {
  if (!fraction) return "-";
  if (*fraction >= 100) return ">9,999%";
  return spell_grouped(100 * *fraction, std::abs(*fraction) < 0.1 ? 4 : 1) + '%';
}

}  // namespace linerflow
