#include "decomposition/search.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "repair/gradient_dive.hpp"

namespace linerflow {

Search::Search(const Instance& instance, const Descent& descent, const Guide& guide, const SolveOptions& options, Scoreboard& board)
    : descent_(descent),
      formulation_(descent.set().formulation()),
      guide_(guide),
      options_(options),
      board_(board),
      random_(~options.seed),
      neighbourhoods_(instance, formulation_.network()),
      improver_(neighbourhoods_, random_.next()),
      rediver_(neighbourhoods_, descent, options.cuts, random_.next()) {
  dives_.last_work = KNOB(DFIRST, 1) * static_cast<double>(descent.work());
}

/// The tree's first LP takes work that grows with the square of the network, so on a large one it waits.
bool Search::is_time_to_prove() const {
  const double nodes = formulation_.node_count();
  return !options_.improve || !board_.has_plan() || plan_work_ + 1e8 >= KNOB(PROVEAT, 5) * nodes * nodes;
}

std::optional<Point> Search::find_better_plan(bool by_dive, const StopRule& stop) {
  if (!board_.has_plan()) {
    GradientDive dive(descent_, random_.next());
    std::optional<Point> plan = dive.run(options_.cuts, stop);
    dives_.last_work = static_cast<double>(dive.work());
    return plan;
  }
  if (!options_.improve) return std::nullopt;
  Point plan(formulation_, *board_.values());
  const double before = plan.objective();
  const std::int64_t work = by_dive ? rediver_.improve(guide_, plan, stop) : improver_.improve(guide_, plan, stop);
  Way& way = by_dive ? dives_ : trees_;
  way.last_work = static_cast<double>(work);
  way.payoff.record(plan.objective() - before, work);
  plans_.record(plan.objective() - before, work);
  plan_work_ += way.last_work;
  const double share = KNOB(NOREDIVE, 0) > 0 ? 0 : share_between(dives_.payoff, trees_.payoff, KNOB(DLEAST, 0.15));
  dive_credit_ += way.last_work * (by_dive ? -1 : share / (1 - share));
  return plan;
}

void Search::run_round(const StopRule& stop) {
  ++rounds_;
  if (!prover_ && is_time_to_prove()) prover_.emplace(formulation_, guide_, board_.values(), options_.cuts, random_.next());
  const bool by_dive = !board_.has_plan() || dive_credit_ >= dives_.last_work / 2;
  // The prover has one thread, so it cannot use more work than the other side.
  const double share = std::min(0.5, share_between(proofs_, plans_, KNOB(PLEAST, 0.1)));
  const auto allowance = static_cast<std::int64_t>((by_dive ? dives_ : trees_).last_work * share / (1 - share));
  std::optional<Point> plan;
  tbb::parallel_invoke([&] { if (prover_) prover_->advance(allowance, board_.objective(), stop); },
                       [&] { plan = find_better_plan(by_dive, stop); });
  board_.offer(plan);
  if (!prover_) return;
  if (auto values = prover_->take_solution()) board_.offer(Point(formulation_, *values));
  const double before = board_.bound();
  board_.offer_bound(std::max(prover_->bound(), board_.objective()));
  proofs_.record(std::isfinite(before - board_.bound()) ? before - board_.bound() : 0, allowance);
}

std::vector<Statistic> Search::statistics() const {
  improver_.report();
  LOG(1, "plan work %.0fM prover work %.0fM nodes %ld\n", plan_work_ / 1e6, prover_ ? prover_->work() / 1e6 : 0, prover_ ? prover_->nodes() : 0);
  return {{"search_rounds", static_cast<double>(rounds_)},
          {"neighbourhoods", static_cast<double>(improver_.tried())},
          {"redives", static_cast<double>(rediver_.tried())},
          {"tree_nodes", static_cast<double>(prover_ ? prover_->nodes() : 0)}};
}

}  // namespace linerflow
