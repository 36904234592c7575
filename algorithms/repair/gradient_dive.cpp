#include "repair/gradient_dive.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "integer/random.hpp"
#include "repair/settle.hpp"

namespace linerflow {
namespace {

class GradientDiver {
 public:
  GradientDiver(const Descent& start, std::uint64_t seed)
      : original_(start.set().formulation->program()), formulation_(*start.set().formulation), program_(formulation_.program()),
        descent_(start, formulation_), random_(seed) {}

  Dived run(bool cuts, const StopRule& stop) && {
    for (int batch = 0; batch < KNOB(BATCHES, 100) && !stop.reached(); ++batch) {
      const std::vector<int> loads = fractional_loads();
      if (batch % 10 == 0 || loads.empty()) LOG(1, "batch %d frac %zu top %.1f value %.0f t=%.2f\n", batch, loads.size(), loads.empty() ? 0 : formulation_.boxes(loads[0]), descent_.value() - bonus(), stop.elapsed());
      if (loads.empty()) break;
      round_some(loads);
      descent_.restart();
      if (cuts && (batch + 1) % static_cast<int>(KNOB(DCUT, 1000)) == 0 && descent_.add_cuts(random_.next()) > 0) descent_.restart();
    }
    for (int k = 0; k < KNOB(DPOLISH, 2); ++k) descent_.restart();
    return {settle(formulation_, descent_.set(), random_.next(), stop), descent_.reduced_profit()};
  }

 private:
  double bonus() const { return program_.objective(descent_.values()) - original_.objective(descent_.values()); }

  /// Those that rounding down would rob of a box or so, the weightiest first.
  std::vector<int> fractional_loads() {
    std::vector<std::pair<double, int>> found;
    for (int column = formulation_.network().arc_count(); column < program_.column_count(); ++column) {
      const double value = descent_.values()[column];
      const double boxes = formulation_.boxes(column);
      if (std::abs(value - std::round(value)) * boxes < KNOB(DEPS, 0.3) || boxes < KNOB(DSMALL, 1.5)) continue;
      const double weight = std::abs(original_.profit[column]) + boxes * formulation_.box_value();
      found.emplace_back(-weight * (1 + KNOB(DNOISE, 0.3) * random_.unit()), column);
    }
    std::ranges::sort(found);
    std::vector<int> loads;
    for (const auto& [key, column] : found) loads.push_back(column);
    return loads;
  }

  /// No two of a batch share a priced limit, since rounding one often settles the other.
  void round_some(const std::vector<int>& loads) {
    std::vector<bool> is_taken(program_.row_count());
    auto left = static_cast<int>(KNOB(DSHARE, 0.3) * static_cast<double>(loads.size())) + KNOB(DMIN, 3);
    for (const int column : loads) {
      if (left-- == 0) break;
      const auto place = [&](int row) { return row < formulation_.node_count() ? row : descent_.set().prices[row] > 0 ? row : kNone; };
      bool is_free = true;
      for (const Entry entry : program_.columns[column]) is_free = is_free && (place(entry.index) == kNone || !is_taken[place(entry.index)]);
      if (!is_free && KNOB(DAPART, 1) > 0) continue;
      for (const Entry entry : program_.columns[column]) {
        if (place(entry.index) != kNone) is_taken[place(entry.index)] = true;
      }
      round(column);
    }
  }

  /// Up is only a bonus, which cannot make the LP infeasible. A load that stays fractional with it goes down.
  void round(int column) {
    const double value = descent_.values()[column];
    const bool had_bonus = program_.profit[column] != original_.profit[column];
    if (!had_bonus && value > program_.upper[column] - 1 + KNOB(UP, 0.7)) {
      program_.profit[column] += KNOB(BONUS, 0.5) * formulation_.box_value() * formulation_.boxes(column);
    } else {
      program_.profit[column] = original_.profit[column];
      program_.upper[column] = std::floor(value);
    }
  }

  const CutProgram& original_;
  Formulation formulation_;
  CutProgram& program_;
  Descent descent_;
  SearchRandom random_;
};

}  // namespace

Dived dive_by_gradient(const Descent& start, bool cuts, std::uint64_t seed, const StopRule& stop) {
  return GradientDiver(start, seed).run(cuts, stop);
}

}  // namespace linerflow
