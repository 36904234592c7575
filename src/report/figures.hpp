// Numbers as people read them.
#pragma once

#include <optional>
#include <string>

#include "model/quantities.hpp"

namespace linerflow {

/// With commas between thousands, such as 1,234.50.
[[nodiscard]] std::string spell_grouped(double value, int decimals = 0);

/// To the cent, or to four digits if it is smaller than 1. A dash for none.
[[nodiscard]] std::string spell_money(std::optional<Money> value);

/// A fraction as a percentage. A dash for none.
[[nodiscard]] std::string spell_percent(std::optional<double> fraction);

}  // namespace linerflow
