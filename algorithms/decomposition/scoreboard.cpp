#include "decomposition/scoreboard.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/tolerances.hpp"
#include "network/translate.hpp"

namespace linerflow {

void Scoreboard::enter(std::string_view phase) {
  if (phase == phase_) return;
  close_phase();
  phase_ = phase;
  report();
}

void Scoreboard::close_phase() {
  const double now = stop_.elapsed();
  const double seconds = now - std::exchange(phase_start_, now);
  if (phase_.empty()) return;
  const auto known = std::ranges::find(phase_seconds_, phase_, &Statistic::name);
  if (known == phase_seconds_.end()) {
    phase_seconds_.push_back({std::string(phase_), seconds});
  } else {
    known->value += seconds;
  }
}

void Scoreboard::offer(const std::optional<Point>& point) {
  if (!point || point->objective() <= objective_ || !point->is_feasible()) return;
  values_ = point->values();
  objective_ = point->objective();
  money_scale_ = std::max(100 * point->formulation().box_value(), std::abs(point->formulation().offset()));
  report();
}

void Scoreboard::offer_bound(double bound) {
  if (!(bound < bound_)) return;
  bound_ = bound;
  if (bound == -kUnlimited) return declare_infeasible();
  report();
}

bool Scoreboard::is_settled() const {
  return is_infeasible_ ||
         (has_plan() && (is_closed(objective_) || (!insists_ && relative_gap(objective_, bound_) <= gap_)));
}

/// Rounding errors grow with the sums of money in play, even where they cancel in the objective.
bool Scoreboard::is_closed(double objective) const {
  return bound_ - objective <= kClosedGap * std::max(std::abs(objective), money_scale_);
}

void Scoreboard::report() const {
  if (!observer_) return;
  Progress progress{stop_.elapsed(), phase_, std::nullopt, std::nullopt};
  if (has_plan()) progress.objective = objective_;
  if (bound_ != kUnlimited && !is_infeasible_) progress.bound = std::max(bound_, objective_);
  observer_(progress);
}

Plan Scoreboard::result(const Instance& instance, const Network& network, Ending otherwise) {
  close_phase();
  Plan plan;
  if (values_) plan = to_plan(instance, network, *values_);
  plan.integrality = network.integrality;
  plan.phase_seconds = phase_seconds_;
  plan.ending = stop_.reached() ? stop_.ending() : otherwise;
  if (is_infeasible_) {
    plan.status = Status::kInfeasible;
    plan.ending = Ending::kProvedInfeasible;
    return plan;
  }
  if (bound_ != kUnlimited) plan.bound = bound_;
  if (has_plan() && is_closed(plan.objective)) plan.bound = plan.objective;
  if (plan.gap().value_or(kUnlimited) <= gap_) {
    plan.status = Status::kOptimal;
    plan.ending = Ending::kGapReached;
  }
  return plan;
}

}  // namespace linerflow
