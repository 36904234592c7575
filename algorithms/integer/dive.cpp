#include "integer/dive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/random.hpp"

namespace linerflow {
namespace {

constexpr double kUpFrom = 0.7;
constexpr double kTolerableLoss = 0.05;  // Of the column's weight. Past it, the other way is tried too.
constexpr double kWeightNoise = 0.5;
constexpr int kMostRetreats = 20;

class Diver {
 public:
  Diver(NodeLp& lp, const StopRule& stop) : lp_(lp), simplex_(lp.simplex()), stop_(stop) {}

  /// Rounds the column the way that costs less. False if the LP is feasible neither way.
  bool round(int column, double weight) {
    const double value = simplex_.value(column);
    const double part = value - std::floor(value);
    if (std::min(part, 1 - part) < 1e-12) return true;
    const bool up = part > kUpFrom;
    const double before = simplex_.objective();
    simplex_.save(start_);
    const bool feasible = branch(column, value, up, -kUnlimited);
    if (feasible && before - simplex_.objective() <= (is_hurried_ ? 1 : kTolerableLoss) * weight) return true;
    const double first = feasible ? simplex_.objective() : -kUnlimited;
    if (feasible) simplex_.save(first_);
    simplex_.restore(start_);
    if (branch(column, value, !up, first)) return true;
    simplex_.restore(feasible ? first_ : start_);
    return feasible;
  }

  /// From now on no integer column rises past its next whole number, so a fraction has few places left to go.
  void hurry() {
    if (std::exchange(is_hurried_, true)) return;
    for (int column = 0; column < lp_.program().column_count(); ++column) {
      if (lp_.program().integer[column] == 0) continue;
      const double lower = simplex_.lower(column);
      simplex_.set_bounds(column, lower,
                          std::clamp(std::ceil(simplex_.value(column) - 1e-9), lower, simplex_.upper(column)));
    }
  }

  /// Gives up the roundings upward, and rounds the column down. Taking less is nearly always feasible.
  bool retreat(int column) {
    const double value = simplex_.value(column);
    simplex_.save(start_);
    for (int other = 0; other < lp_.program().column_count(); ++other) {
      simplex_.set_bounds(other, lp_.program().lower[other], simplex_.upper(other));
    }
    if (branch(column, value, false, -kUnlimited)) return true;
    simplex_.restore(start_);
    return false;
  }

 private:
  bool branch(int column, double value, bool up, double cutoff) {
    simplex_.set_bounds(column, up ? std::min(std::ceil(value), simplex_.upper(column)) : simplex_.lower(column),
                        up ? simplex_.upper(column) : std::max(std::floor(value), simplex_.lower(column)));
    return lp_.solve(cutoff, stop_) == LpResult::kOptimal;
  }

  NodeLp& lp_;
  DualSimplex& simplex_;
  const StopRule& stop_;
  DualSimplex::State start_;
  DualSimplex::State first_;
  bool is_hurried_ = false;
};

}  // namespace

std::vector<double> dive(NodeLp& lp, const std::vector<double>& weight, std::int64_t patience, std::uint64_t seed,
                         const StopRule& stop) {
  Random random(seed);
  std::vector<double> key = weight;
  for (double& one : key) one *= 1 + kWeightNoise * random.unit();
  Diver diver(lp, stop);
  int retreats = 0;
  for (int step = 0; step < 100 + 10 * lp.program().column_count() && !stop.reached(); ++step) {
    const std::vector<Fraction> fractions = lp.fractions();
    if (fractions.empty()) break;
    const int column = std::ranges::max(fractions, {}, [&](const Fraction& one) { return key[one.column]; }).column;
    if (lp.work() > patience) diver.hurry();
    if (diver.round(column, weight[column])) continue;
    if (++retreats > kMostRetreats || !diver.retreat(column)) break;
  }
  return lp.simplex().values();
}

}  // namespace linerflow
