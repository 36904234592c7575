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
    first_dive();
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
    const bool is_the_aim = options_.integrality == Integrality::kRelaxed;
    board_.enter("prices");
    descent_.emplace(formulation_);
    descent_->approach(stop_);
    LOG(1, "approached t=%.3f\n", stop_.elapsed());
    if (!is_the_aim || stop_.reached()) round(descent_->values(), descent_->reduced_profit());
    if (stop_.reached()) return false;
    relaxation_.emplace(formulation_, descent_->values());
    if (!is_the_aim) price();
    if (board_.is_over()) return false;
    board_.enter("lp");
    Relaxation::Outcome outcome{};
    const auto solve_lp = [&] { outcome = relaxation_->solve(descent_->set(), is_the_aim ? kClosedGap / 2 : KNOB(LPTOL, 1e-5), stop_); };
    if (is_the_aim) solve_lp(); else dive_while(false, solve_lp);
    board_.offer_bound(relaxation_->bound());
    if (outcome == Relaxation::Outcome::kInfeasible) board_.declare_infeasible();
    if (is_the_aim && !board_.is_settled()) round(relaxation_->guide().values, relaxation_->guide().reduced_profit);
    LOG(1, "lp %.1f plan %.1f t=%.3f\n", relaxation_->bound(), board_.objective(), stop_.elapsed());
    return !board_.is_over();
  }

  template <class Task>
  void dive_while(bool cuts, const Task& task) {
    GradientDive dive(*descent_, random_.next());
    std::vector<double> values;
    tbb::parallel_invoke([&] { values = dive.run(cuts, stop_); }, task);
    round(std::move(values), dive.reduced_profit());
  }

  void price() {
    relaxation_->price(*descent_);
    board_.offer_bound(relaxation_->bound());
  }

  void cut(int rounds) {
    for (int round = 0; options_.cuts && round < rounds && !stop_.reached() && descent_->add_cuts(random_.next()) > 0; ++round) {
      for (int k = 0; k < KNOB(CUTRESTARTS, 2) && !stop_.reached(); ++k) descent_->restart();
    }
  }

  void first_dive() {
    board_.enter("cuts");
    cut(KNOB(ROUNDS, 8));
    if (stop_.reached()) return;
    price();
    LOG(1, "cut value %.1f t=%.3f\n", descent_->value(), stop_.elapsed());
    LOG(1, "cut flows %.1f t=%.3f\n", relaxation_->bound(), stop_.elapsed());
    if (board_.is_over()) return;
    board_.enter("dive");
    dive_while(options_.cuts, [&] {
      cut(KNOB(ROUNDS2, 15));
      for (int k = 0; k < KNOB(POLISH, 10) && !stop_.reached(); ++k) descent_->restart();
      if (stop_.reached()) return;
      descent_->drop_idle_cuts();
      relaxation_->price(*descent_);
      if (KNOB(CLP2, 0) > 0) relaxation_->solve(descent_->set(), 1e-5, stop_);
      LOG(1, "more cuts %.1f bound %.1f t=%.3f\n", descent_->value(), relaxation_->bound(), stop_.elapsed());
    });
    board_.offer_bound(relaxation_->bound());
    LOG(1, "dived %.1f t=%.3f\n", board_.objective(), stop_.elapsed());
  }

  void search() {
    board_.enter("search");
    std::optional<Point> plan;
    if (board_.has_plan() && options_.improve) plan.emplace(formulation_, *board_.values());
    if (!prover_ && (improver_.work() >= KNOB(PROVEAT, 5) * std::pow(formulation_.node_count(), 2) || !plan)) prover_.emplace(formulation_, relaxation_->guide(), board_.values(), options_.cuts, random_.next());
    const std::int64_t before = improver_.work();
    tbb::parallel_invoke([&] { if (prover_) prover_->advance(KNOB(PSHARE, 1) * round_work_, board_.objective(), stop_); },
                         [&] { if (plan) improver_.improve(relaxation_->guide(), *plan, stop_); });
    round_work_ = std::max<std::int64_t>(improver_.work() - before, 5000000);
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
  std::int64_t round_work_ = 5000000;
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
