#include "decomposition/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "decomposition/stopwatch.hpp"
#include "integer/knob.hpp"
#include "integer/separate.hpp"
#include "lp/tolerances.hpp"

namespace linerflow {
namespace {

constexpr double kNoShortfall = 1e-7;

}  // namespace

Relaxation::Relaxation(Formulation& formulation, const Estimate& estimate)
    : formulation_(formulation),
      master_(estimate.set),
      pricing_(formulation, estimate.set.values),
      latest_{kUnlimited, estimate.reduced_profit} {}

Relaxation::Outcome Relaxation::solve(double tolerance, const StopRule& stop) {
  const Outcome penalised = converge(Goal::kPenalised, tolerance, stop);
  if (penalised != Outcome::kSolved || master_.shortfall() <= kNoShortfall) return penalised;
  const Outcome first_phase = converge(Goal::kFeasible, 0, stop);
  return first_phase == Outcome::kSolved ? converge(Goal::kStrict, tolerance, stop) : first_phase;
}

Relaxation::Outcome Relaxation::converge(Goal goal, double tolerance, const StopRule& stop) {
  const CutProgram& program = formulation_.program();
  const std::span<const double> profit = goal == Goal::kFeasible ? std::span<const double>() : program.profit;
  while (timed(tally_.master_seconds, [&] { return master_.solve(goal, stop); })) {
    if (goal == Goal::kFeasible && master_.shortfall() <= kNoShortfall) return Outcome::kSolved;
    ++tally_.rounds;
    work_ += 10 * static_cast<std::int64_t>(program.columns.entry_count());
    std::vector<double> prices = master_.prices();
    const DualBound own = dual_bound(program, profit, program.lower, program.upper, prices);
    Pricing pricing = timed(tally_.flow_seconds, [&] { return pricing_.price(profit, prices, own.reduced_profit, master_.values(), master_.members()); });
    if (own.value < pricing.bound.value - 1e-9 * std::abs(own.value)) pricing.bound = own;
    const double excess = pricing.bound.value - master_.objective();
    LOG(2, "round %d bound %.1f excess %.4g wanted %zu flows %.3f t=%.3f\n", tally_.rounds, pricing.bound.value + formulation_.offset(), excess, pricing.wanted.size(), tally_.flow_seconds, stop.elapsed());
    if (goal == Goal::kFeasible) {
      const double leeway = kLimitTolerance * std::accumulate(prices.begin() + formulation_.node_count(), prices.end(), 1e-3);
      if (pricing.bound.value < -leeway) return Outcome::kInfeasible;
    } else {
      latest_ = std::move(pricing.bound);
      bound_ = std::min(bound_, latest_.value + formulation_.offset());
      if (excess <= (master_.shortfall() > kNoShortfall ? kClosedGap : tolerance) * std::abs(value())) {
        master_.admit(pricing.wanted);
        return Outcome::kSolved;
      }
    }
    // The flows count whole boxes, so limits with fractions can leave them content too early.
    if (KNOB(MIS, 0) > 0) master_.admit(mispriced(own.reduced_profit, true));
    if (master_.admit(pricing.wanted) == 0 && master_.admit(mispriced(own.reduced_profit, false)) == 0) {
      return goal == Goal::kFeasible ? Outcome::kUnfinished : Outcome::kSolved;
    }
  }
  return Outcome::kUnfinished;
}

std::vector<int> Relaxation::mispriced(const std::vector<double>& reduced_profit, bool loads_only) const {
  const CutProgram& program = formulation_.program();
  std::vector<int> columns;
  for (int column = loads_only ? formulation_.network().arc_count() : 0; column < program.column_count(); ++column) {
    const double best = reduced_profit[column] > 0 ? program.upper[column] : program.lower[column];
    if (reduced_profit[column] != 0 && master_.values()[column] != best) columns.push_back(column);
  }
  return columns;
}

bool Relaxation::add_cuts(std::uint64_t seed) {
  return timed(tally_.cut_seconds, [&] {
    CutProgram& program = formulation_.program();
    const Separation separation = separate(program, master_.values(), {}, seed);
    work_ += separation.work + 5 * static_cast<std::int64_t>(program.columns.entry_count());
    ++tally_.cut_rounds;
    if (separation.cuts.empty()) return false;
    tally_.cuts += static_cast<int>(separation.cuts.size());
    std::vector<bool> keep(program.row_count(), true);
    std::vector<int> idle_rounds;
    for (int row = program.first_cut; row < program.row_count(); ++row) {
      const int idle = master_.statuses().rows[row] == VariableStatus::kBasic ? idle_rounds_[row - program.first_cut] + 1 : 0;
      keep[row] = idle <= KNOB(IDLE, 0);
      if (keep[row]) idle_rounds.push_back(idle);
    }
    program.replace_cuts(keep, separation.cuts);
    idle_rounds_ = std::move(idle_rounds);
    idle_rounds_.resize(program.cut_count());
    master_.cuts_replaced(keep);
    master_.prune(latest_.reduced_profit);
    LOG(1, "cuts +%zu = %d, bound %.1f nnz %zu\n", separation.cuts.size(), program.cut_count(), bound_, program.rows.entry_count() - program.rows.starts()[program.first_cut]);
    return true;
  });
}

std::shared_ptr<const Guide> Relaxation::guide() const {
  return std::make_shared<const Guide>(
      Guide{formulation_, master_.values(), master_.statuses(), latest_.reduced_profit, latest_.value + formulation_.offset()});
}

}  // namespace linerflow
