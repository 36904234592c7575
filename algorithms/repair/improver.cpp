#include "repair/improver.hpp"

#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"

namespace linerflow {

Improver::Improver(const Neighbourhoods& neighbourhoods, std::uint64_t seed)
    : neighbourhoods_(neighbourhoods), random_(seed), effort_(KNOB(EFFORT, 3) * 1e6) {
  for (const double dilution : {KNOB(DIL1, 1.5), KNOB(DIL2, 4), KNOB(DIL3, 12)}) {
    for (const auto& [change, sailing] : {std::pair(10.0, 0.3), std::pair(1.0, 1.0), std::pair(0.0, 5.0)}) {
      arms_.push_back({{change, sailing, dilution}, KNOB(SIZE, 100) / std::pow(dilution, 0.3), Payoff(0.9)});
    }
  }
}

int Improver::pick_arm() {
  double mean = 0;
  for (const Arm& arm : arms_) mean += arm.payoff.rate() / static_cast<double>(arms_.size());
  std::vector<double> odds{0};
  for (const Arm& arm : arms_) odds.push_back(odds.back() + arm.payoff.rate() + KNOB(EXPLORE, 1) * mean + 1e-300);
  const auto found = std::ranges::upper_bound(odds, random_.unit() * odds.back()) - odds.begin();
  return static_cast<int>(std::min(found, std::ssize(arms_))) - 1;
}

Improver::Attempt Improver::prepare(const Core& core, const Point& plan) {
  const int arm = pick_arm();
  const std::vector<int> decisions = neighbourhoods_.choose(core, arms_[arm].shape, static_cast<int>(arms_[arm].size), random_);
  return {arm, random_.next(), effort_, Subproblem(plan, decisions), {}};
}

void Improver::learn(const Attempt& attempt) {
  Arm& arm = arms_[attempt.arm];
  const Finding& finding = attempt.finding;
  arm.payoff.record(finding.gain, finding.work + static_cast<std::int64_t>(attempt.effort / 4));
  const bool was_easy = finding.is_exhausted && static_cast<double>(finding.work) < KNOB(EASY, 3) * attempt.effort;
  arm.size = std::clamp(arm.size * (was_easy ? KNOB(GROW, 1.1) : 1 / KNOB(SHRINK, 1.1)), 10.0, 5000.0);
  effort_ = std::clamp(effort_ * (finding.gain > 0 ? 1 / KNOB(EDOWN, 1.1) : KNOB(EUP, 1.01)), KNOB(EFFORT, 3) * 1e6, KNOB(EMAX, 300) * 1e6);
  ++tried_;
  arm.all_gain += finding.gain; arm.all_work += finding.work; arm.n++; arm.wins += finding.gain > 0; arm.fin += finding.is_exhausted;
}

void Improver::report() const {
  for (const Arm& a : arms_) LOG(1, "arm %4.1f %.1f %.1f size %3.0f n %4.0f wins %3.0f fin %3.0f gain %8.0f work %5.0fM effort %.1f\n", a.shape.change_of_ship, a.shape.sailing, a.shape.dilution, a.size, a.n, a.wins, a.fin, a.all_gain, a.all_work / 1e6, effort_ / 1e6);
}

std::int64_t Improver::improve(const Guide& guide, Point& plan, const StopRule& stop) {
  const Core core = find_core(guide, plan, KNOB(BREADTH, 10));
  // A larger core has room for more neighbourhoods at once.
  const int window = std::clamp<int>(static_cast<int>(core.loads.size()) / KNOB(WDIV, 1500), KNOB(WINDOW, 3), 32);
  std::vector<Attempt> attempts(KNOB(BATCH, 6) * window);
  int begun = 0;
  int merged = 0;
  std::int64_t work = 0;
  const auto merge_until = [&](int end) {
    for (; merged < end; ++merged) {
      learn(attempts[merged]);
      plan.improve_by(attempts[merged].finding.changes);
      work += attempts[merged].finding.work + 20 * std::ssize(core.loads);
    }
  };
  // At most `window` attempts are under way, so those that are merged here have ended, whatever the threads have done.
  const auto begin = [&](tbb::flow_control& control) -> Attempt* {
    if (begun == std::ssize(attempts) || stop.reached()) {
      control.stop();
      return nullptr;
    }
    merge_until(begun + 1 - window);
    attempts[begun] = prepare(core, plan);
    return &attempts[begun++];
  };
  const auto solve = [&](Attempt* attempt) {
    attempt->finding = attempt->subproblem.solve(attempt->effort, attempt->seed, stop);
    return attempt;
  };
  tbb::parallel_pipeline(window, tbb::make_filter<void, Attempt*>(tbb::filter_mode::serial_in_order, begin) &
                                     tbb::make_filter<Attempt*, Attempt*>(tbb::filter_mode::parallel, solve) &
                                     tbb::make_filter<Attempt*, void>(tbb::filter_mode::serial_in_order, [](Attempt*) {}));
  merge_until(begun);
  return work;
}

}  // namespace linerflow
