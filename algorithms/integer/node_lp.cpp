#include "integer/node_lp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "integer/separate.hpp"
#include "lp/tolerances.hpp"

namespace linerflow {
namespace {

constexpr int kLongestTableauSum = 40;  // In rows. Longer ones give dense cuts.
constexpr int kPivotsBetweenClocks = 100;

}  // namespace

NodeLp::NodeLp(CutProgram program, const Basis& basis)
    : program_(std::move(program)), simplex_(std::make_unique<DualSimplex>(program_, basis)) {
  for (int column = 0; column < program_.column_count(); ++column) {
    double largest = 100;  // Rounding a column with large entries must not move its rows by much.
    for (const Entry entry : program_.columns[column]) largest = std::max(largest, std::abs(entry.value));
    tolerance_.push_back(program_.integer[column] != 0 ? kIntegerTolerance * 100 / largest : 1);
  }
}

LpResult NodeLp::solve(double cutoff, const StopRule& stop) {
  for (std::int64_t pivots = 0; pivots < pivot_limit(); pivots += kPivotsBetweenClocks) {
    const LpResult result = simplex_->solve(cutoff, kPivotsBetweenClocks);
    if (result != LpResult::kLimit || stop.reached()) return result;
  }
  return LpResult::kLimit;
}

std::vector<Fraction> NodeLp::fractions() const {
  std::vector<Fraction> found;
  for (const int column : simplex_->basic_variables()) {
    if (column >= program_.column_count() || program_.integer[column] == 0) continue;
    const double value = std::clamp(simplex_->value(column), simplex_->lower(column), simplex_->upper(column));
    const double part = value - static_cast<double>(static_cast<std::int64_t>(value));
    if (std::min(part, 1 - part) > tolerance_[column]) found.push_back({column, value});
  }
  return found;
}

bool NodeLp::add_cuts(std::uint64_t seed, bool from_tableau) {
  std::vector<std::vector<Entry>> sums;
  for (const Fraction& fraction : from_tableau ? fractions() : std::vector<Fraction>()) {
    if (program_.upper[fraction.column] - program_.lower[fraction.column] > 1) continue;
    std::vector<Entry> multipliers = simplex_->tableau_multipliers(fraction.column);
    if (std::ssize(multipliers) <= kLongestTableauSum) sums.push_back(std::move(multipliers));
  }
  const Separation separation = separate({program_, simplex_->values()}, sums, seed);
  past_work_ += separation.work;
  if (separation.cuts.empty()) return false;
  replace_cuts(separation.cuts);
  return true;
}

void NodeLp::replace_cuts(const std::vector<Cut>& fresh) {
  const Basis old = simplex_->basis();
  Basis basis(old.begin(), old.begin() + program_.column_count() + program_.first_cut);
  std::vector<bool> keep(program_.row_count());
  for (int row = program_.first_cut; row < program_.row_count(); ++row) {
    keep[row] = !old[program_.column_count() + row];
    if (keep[row]) basis.push_back(false);
  }
  basis.resize(basis.size() + fresh.size(), true);
  program_.replace_cuts(keep, fresh);
  past_work_ += simplex_->work();
  simplex_ = std::make_unique<DualSimplex>(program_, basis);
}

}  // namespace linerflow
