#include "repair/gradient_dive.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "integer/propagate.hpp"
#include "repair/rounding.hpp"
#include "repair/settle.hpp"

namespace linerflow {

GradientDive::GradientDive(const Descent& start, std::uint64_t seed)
    : whole_(start.set().formulation()), formulation_(whole_), program_(formulation_.program()), profit_(program_.profit),
      descent_(start, formulation_), random_(seed) {}

void GradientDive::hold_all_but(const std::vector<int>& decisions, const Point& plan, bool cuts, const StopRule& stop) {
  for (int column = 0; column < program_.column_count(); ++column) {
    if (formulation_.is_outlet(column) || std::ranges::binary_search(decisions, column)) continue;
    program_.lower[column] = program_.upper[column] = plan[column];
  }
  if (!propagate(program_)) return;
  descent_.bounds_changed();
  for (int k = 0; k < KNOB(RRESTARTS, 4) && !stop.reached(); ++k) descent_.restart();
  if (cuts) descent_.cut(KNOB(RROUNDS, 4), random_.next(), stop);
}

std::optional<Point> GradientDive::run(bool cuts, const StopRule& stop) {
  double first_count = 0;
  for (int batch = 1; batch <= KNOB(BATCHES, 300) && !stop.reached(); ++batch) {
    const std::vector<int> loads = fractional_loads();
    if (batch % 10 == 0 || loads.empty()) LOG(1, "batch %d frac %zu top %.1f value %.0f t=%.2f\n", batch, loads.size(), loads.empty() ? 0 : formulation_.boxes(loads[0]), descent_.value() - program_.objective(descent_.values()) + std::inner_product(profit_.begin(), profit_.end(), descent_.values().begin(), 0.0), stop.elapsed());
    if (batch == 1) first_count = static_cast<double>(loads.size());
    if (static_cast<double>(loads.size()) <= KNOB(DTAIL, 0.005) * first_count) break;
    round_some(loads, static_cast<int>((cuts ? KNOB(DSHARE, 0.2) : KNOB(FSHARE, 0.5)) * static_cast<double>(loads.size()) + KNOB(DBASE, 0.01) * first_count) + KNOB(DMIN, 2));
    for (int k = 0; k < (cuts ? KNOB(DRESTARTS, 1) : 1); ++k) descent_.restart();
    if (cuts && batch % static_cast<int>(KNOB(DCUT, 3)) == 0 && !stop.reached() && descent_.add_cuts(random_.next())) descent_.restart();
  }
  for (int k = 0; k < KNOB(DPOLISH, 1) && !stop.reached(); ++k) descent_.restart();
  std::vector<double> values = stop.reached() ? descent_.values() : settle(formulation_, descent_.set(), random_.next(), stop);
  return round_to_plan(whole_, std::move(values), descent_.reduced_profit(), stop);
}

/// Those that rounding would change by a good part of a box, the weightiest first.
std::vector<int> GradientDive::fractional_loads() {
  std::vector<std::pair<double, int>> found;
  for (int column = formulation_.network().arc_count(); column < program_.column_count(); ++column) {
    const double value = descent_.values()[column];
    const double boxes = formulation_.boxes(column);
    if (value == 0 || value == program_.upper[column] || boxes < KNOB(DSMALL, 1.5) || std::abs(value - std::round(value)) * boxes < KNOB(DEPS, 0.3)) continue;
    const double weight = std::abs(profit_[column]) + boxes * formulation_.box_value();
    found.emplace_back(-weight * (1 + KNOB(DNOISE, 0.3) * random_.unit()), column);
  }
  std::ranges::sort(found);
  std::vector<int> loads(found.size());
  std::ranges::transform(found, loads.begin(), &std::pair<double, int>::second);
  return loads;
}

/// No two of a batch share a node or a priced limit, since rounding one often settles the other.
void GradientDive::round_some(const std::vector<int>& loads, int left) {
  std::vector<bool> is_taken(program_.row_count());
  for (const int column : loads) {
    if (left-- == 0) break;
    bool is_free = true;
    for (const Entry entry : program_.columns[column]) is_free = is_free && !is_taken[entry.index];
    if (!is_free) continue;
    for (const auto [row, value] : program_.columns[column]) {
      is_taken[row] = row < formulation_.node_count() || descent_.set().prices[row] > 0;
    }
    round(column);
  }
}

/// Up is only a bonus, which cannot make the LP infeasible. A load that stays fractional with it goes down.
void GradientDive::round(int column) {
  const double value = descent_.values()[column];
  const bool had_bonus = program_.profit[column] != profit_[column];
  if (!had_bonus && value > program_.upper[column] - 1 + KNOB(UP, 0.55)) {
    program_.profit[column] += KNOB(BONUS, 3) * formulation_.box_value() * formulation_.boxes(column);
  } else {
    program_.profit[column] = profit_[column];
    descent_.cap(column, std::floor(value));
  }
}

}  // namespace linerflow
