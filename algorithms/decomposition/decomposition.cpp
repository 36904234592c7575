#include "decomposition/decomposition.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>

#include "decomposition/prover.hpp"
#include "decomposition/relaxation.hpp"
#include "decomposition/scoreboard.hpp"
#include "integer/knob.hpp"
#include "integer/propagate.hpp"
#include "lp/tolerances.hpp"
#include "network/translate.hpp"
#include "repair/gradient_dive.hpp"
#include "repair/improver.hpp"
#include "repair/rounding.hpp"

namespace linerflow {
namespace {

class Run {
 public:
  Run(const Instance& instance, const Network& network, const SolveOptions& options, const StopRule& stop, Scoreboard& board)
      : instance_(instance), options_(options), stop_(stop), board_(board), formulation_(network), random_(options.seed),
        improver_(instance, network, random_.next()) {}

  Ending solve() {
    if (!tighten() || !relax() || options_.integrality == Integrality::kRelaxed) return Ending::kFinished;
    cut();
    dive();
    for (; !board_.is_over() && !(prover_ && prover_->is_finished()); ++search_rounds_) {
      if (options_.work_limit && search_rounds_ >= *options_.work_limit) return Ending::kWorkLimit;
      search();
    }
    improver_.report();
    LOG(1, "improver work %.0fM prover work %.0fM nodes %ld\n", improver_.work() / 1e6, prover_ ? prover_->work() / 1e6 : 0, prover_ ? prover_->nodes() : 0);
    return Ending::kFinished;
  }

  [[nodiscard]] std::vector<Statistic> statistics() const {
    if (!relaxation_) return {};
    const Relaxation::Tally& tally = relaxation_->tally();
    const auto count = [](auto number) { return static_cast<double>(number); };
    return {{"rounds", count(tally.rounds)},
            {"master_rows", count(tally.master_rows)},
            {"master_columns", count(tally.master_columns)},
            {"master_seconds", tally.master_seconds},
            {"flow_seconds", tally.flow_seconds},
            {"cuts_kept", count(formulation_.program().cut_count())},
            {"search_rounds", count(search_rounds_)},
            {"neighbourhoods", count(improver_.tried())},
            {"improvements", count(improver_.successes())},
            {"tree_nodes", count(prover_ ? prover_->nodes() : 0)}};
  }

 private:
  void round(std::vector<double> values, const std::vector<double>& reduced_profit) {
    board_.offer(round_to_plan(formulation_, std::move(values), reduced_profit, stop_));
  }

  bool tighten() {
    board_.offer(Point(formulation_, formulation_.program().lower));
    if (board_.is_over()) return false;
    if (options_.tighten && options_.integrality != Integrality::kRelaxed) {
      board_.enter("tighten");
      if (!propagate(formulation_.program())) board_.declare_infeasible();
    }
    if (options_.start && !board_.is_over()) {
      round(to_values(instance_, formulation_.network(), *options_.start), formulation_.program().profit);
    }
    return !board_.is_over();
  }

  bool relax() {
    board_.enter("prices");
    descent_.emplace(formulation_);
    descent_->approach(stop_);
    LOG(1, "approached t=%.3f\n", stop_.elapsed());
    if (options_.integrality != Integrality::kRelaxed) round(descent_->values(), descent_->reduced_profit());
    board_.enter("lp");
    relaxation_.emplace(formulation_, descent_->values());
    if (options_.integrality == Integrality::kRelaxed || KNOB(CLP1, 0) > 0) {
      solve_relaxation();
      round(relaxation_->guide().values, relaxation_->guide().reduced_profit);
    }
    LOG(1, "lp %.1f plan %.1f t=%.3f\n", relaxation_->bound(), board_.objective(), stop_.elapsed());
    return !board_.is_over();
  }

  bool solve_relaxation() {
    const auto outcome = relaxation_->solve(descent_->set(), options_.integrality == Integrality::kRelaxed ? kClosedGap / 2 : KNOB(LPTOL, 1e-5), stop_);
    board_.offer_bound(relaxation_->bound());
    if (outcome == Relaxation::Outcome::kInfeasible) board_.declare_infeasible();
    return outcome == Relaxation::Outcome::kSolved;
  }

  void cut() {
    board_.enter("cuts");
    for (int round = 0; round < KNOB(ROUNDS, 10) && !board_.is_over() && descent_->add_cuts(random_.next()) > 0; ++round) {
      for (int k = 0; k < KNOB(CUTRESTARTS, 2); ++k) descent_->restart();
    }
    for (int k = 0; k < KNOB(POLISH, 2); ++k) descent_->restart();
    LOG(1, "cut value %.1f t=%.3f\n", descent_->value(), stop_.elapsed());
    relaxation_->price(*descent_);
    board_.offer_bound(relaxation_->bound());
    LOG(1, "cut flows %.1f t=%.3f\n", relaxation_->bound(), stop_.elapsed());
    if (KNOB(CLP2, 0) > 0) solve_relaxation();
    LOG(1, "cut bound %.1f t=%.3f\n", relaxation_->bound(), stop_.elapsed());
  }

  void dive() {
    if (board_.is_over()) return;
    board_.enter("dive");
    if (KNOB(DIVE, 1) == 1) {
      const Dived dived = dive_by_gradient(*descent_, options_.cuts, random_.next(), stop_);
      round(dived.values, dived.reduced_profit);
    }
    LOG(1, "dived %.1f t=%.3f\n", board_.objective(), stop_.elapsed());
  }

  void search() {
    board_.enter("search");
    std::optional<Point> plan;
    if (board_.has_plan() && options_.improve) plan.emplace(formulation_, *board_.values());
    if (!prover_ && (search_rounds_ >= KNOB(PROVEAT, 99999) || !plan)) prover_.emplace(formulation_, relaxation_->guide(), board_.values(), options_.cuts, random_.next());
    tbb::parallel_invoke([&] { if (prover_) prover_->advance(KNOB(PWORK, 20) * 1e6, board_.objective(), stop_); },
                         [&] { if (plan) improver_.improve(relaxation_->guide(), *plan, stop_); });
    board_.offer(plan);
    if (!prover_) return;
    if (auto values = prover_->take_solution()) board_.offer(Point(formulation_, *values));
    board_.offer_bound(std::max(prover_->bound(), board_.objective()));
  }

  const Instance& instance_;
  const SolveOptions& options_;
  const StopRule& stop_;
  Scoreboard& board_;
  Formulation formulation_;
  SearchRandom random_;
  std::optional<Relaxation> relaxation_;
  std::optional<Descent> descent_;
  Improver improver_;
  std::optional<Prover> prover_;
  std::int64_t search_rounds_ = 0;
};

}  // namespace

Plan solve_by_decomposition(const Instance& instance, const SolveOptions& options, const StopRule& stop, const Observer& observer) {
  Scoreboard board(options.gap, stop, observer);
  board.enter("network");
  const Network network = build_network(instance, options.integrality);
  Run run(instance, network, options, stop, board);
  Plan plan = board.result(instance, network, run.solve());
  plan.statistics = run.statistics();
  return plan;
}

}  // namespace linerflow
