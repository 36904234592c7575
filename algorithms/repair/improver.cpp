#include "repair/improver.hpp"

#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "integer/propagate.hpp"
#include "integer/tree_search.hpp"

namespace linerflow {

Improver::Improver(const Instance& instance, const Network& network, std::uint64_t seed)
    : neighbourhoods_(instance, network), random_(seed), effort_(KNOB(EFFORT, 5) * 1e6) {
  for (const double dilution : {1.0, 2.5, 6.0}) {
    for (const auto& [change, sailing] : {std::pair(10.0, 0.3), std::pair(1.0, 1.0), std::pair(0.0, 5.0)}) {
      arms_.push_back({{change, sailing, dilution}, KNOB(SIZE, 60)});
    }
  }
}

int Improver::pick_arm() {
  double mean = 0;
  for (const Arm& arm : arms_) mean += arm.gain / (arm.work + effort_) / static_cast<double>(arms_.size());
  std::vector<double> odds{0};
  for (const Arm& arm : arms_) odds.push_back(odds.back() + arm.gain / (arm.work + effort_) + KNOB(EXPLORE, 0.3) * mean + 1e-300);
  const auto found = std::ranges::upper_bound(odds, random_.unit() * odds.back()) - odds.begin();
  return static_cast<int>(std::min(found, std::ssize(arms_))) - 1;
}

void Improver::prepare(Attempt& attempt, const Core& core, const Point& plan) {
  attempt.arm = pick_arm();
  attempt.seed = random_.next();
  attempt.effort = effort_;
  const Arm& arm = arms_[attempt.arm];
  attempt.restriction = restrict_to(plan, neighbourhoods_.choose(core, arm.shape, static_cast<int>(arm.size), random_));
  attempt.worth = plan.objective() - attempt.restriction.offset;
  attempt.least_gain = 1e-7 * plan.formulation().box_value() + 1e-10 * std::abs(plan.objective());
  attempt.work = 20 * std::ssize(core.loads) + 10000;
}

void Improver::run(Attempt& attempt, const StopRule& stop) {
  SearchRandom random(attempt.seed);
  const Restriction& restriction = attempt.restriction;
  const double worth = attempt.worth;
  const double cutoff = worth + attempt.least_gain;
  CutProgram program(restriction.program, restriction.first_cut);
  attempt.work += 100 * static_cast<std::int64_t>(program.columns.entry_count());
  attempt.is_finished = true;
  attempt.rows = program.row_count();
  attempt.cols = program.column_count();
  if (!propagate(program)) return;
  NodeLp lp(std::move(program), restriction.slack_basis());
  LpResult result = lp.solve(cutoff, stop);
  for (int round = 0; round < KNOB(LCUTS, 3) && result == LpResult::kOptimal && lp.add_cuts(random.next(), KNOB(LGOM, 0) > 0); ++round) {
    result = lp.solve(cutoff, stop);
  }
  if (result != LpResult::kOptimal) {
    attempt.work += lp.work();
    attempt.root = lp.work();
    return;
  }
  lp.drop_slack_cuts();
  attempt.root = lp.work();
  TreeSearch tree(std::move(lp), TreeSearch::Aim::kSolutions, cutoff);
  tree.advance(static_cast<std::int64_t>(attempt.effort), stop);
  attempt.work += tree.work();
  attempt.nodes = tree.nodes();
  attempt.is_finished = tree.is_finished();
  if (const std::optional<std::vector<double>> values = tree.take_solution()) {
    attempt.changes = restriction.changes(*values);
    attempt.gain = restriction.program.objective(*values) - worth;
  }
}

void Improver::learn(const Attempt& attempt) {
  Arm& arm = arms_[attempt.arm];
  arm.gain = 0.9 * arm.gain + attempt.gain;
  arm.work = 0.9 * arm.work + static_cast<double>(attempt.work);
  arm.size = std::clamp(arm.size * (attempt.is_finished ? KNOB(GROW, 1.08) : 1 / KNOB(SHRINK, 1.08)), 10.0, 5000.0);
  if (attempt.gain > 0) effort_ = std::max(KNOB(EFFORT, 5) * 1e6, effort_ / KNOB(EDOWN, 1.1)); else effort_ *= KNOB(EUP, 1.01);
  work_ += attempt.work;
  ++tried_;
  arm.all_gain += attempt.gain; arm.all_work += attempt.work; arm.n++; arm.wins += attempt.gain > 0; arm.fin += attempt.is_finished; arm.rows += attempt.rows; arm.cols += attempt.cols; arm.nodes += attempt.nodes; arm.root += attempt.root;
}

void Improver::report() const {
  for (const Arm& a : arms_) LOG(1, "arm %4.1f %.1f %.1f size %3.0f n %4.0f wins %3.0f fin %3.0f gain %8.0f work %5.0fM root %5.0fM lp %.0fx%.0f nodes %.0f effort %.1f\n", a.shape.change_of_ship, a.shape.sailing, a.shape.dilution, a.size, a.n, a.wins, a.fin, a.all_gain, a.all_work / 1e6, a.root / 1e6, a.rows / a.n, a.cols / a.n, a.nodes / a.n, effort_ / 1e6);
}

void Improver::improve(const Guide& guide, Point& plan, const StopRule& stop) {
  const Core core = find_core(guide, plan, KNOB(BREADTH, 10));
  const int window = std::clamp<int>(static_cast<int>(core.loads.size()) / KNOB(WDIV, 2000), KNOB(WINDOW, 3), 32);
  std::vector<Attempt> attempts(KNOB(BATCH, 8) * window);
  int begun = 0;
  int merged = 0;
  const auto merge_until = [&](int end) {
    for (; merged < end; ++merged) {
      learn(attempts[merged]);
      successes_ += plan.improve_by(attempts[merged].changes) ? 1 : 0;
    }
  };
  // At most `window` attempts are under way, so the one that is merged here has ended, whatever the threads have done.
  const auto begin = [&](tbb::flow_control& control) -> Attempt* {
    if (begun == std::ssize(attempts) || stop.reached()) {
      control.stop();
      return nullptr;
    }
    merge_until(begun + 1 - window);
    prepare(attempts[begun], core, plan);
    return &attempts[begun++];
  };
  const auto work = [&](Attempt* attempt) {
    run(*attempt, stop);
    return attempt;
  };
  tbb::parallel_pipeline(window, tbb::make_filter<void, Attempt*>(tbb::filter_mode::serial_in_order, begin) &
                                     tbb::make_filter<Attempt*, Attempt*>(tbb::filter_mode::parallel, work) &
                                     tbb::make_filter<Attempt*, void>(tbb::filter_mode::serial_in_order, [](Attempt*) {}));
  merge_until(begun);
}

}  // namespace linerflow
