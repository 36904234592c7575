#include "decomposition/prover.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "lp/dual_bound.hpp"

namespace linerflow {
namespace {

/// An integer column is settled if the plan has it at the bound that its reduced profit points to, and one step away
/// would bring the relaxation's bound below the plan.
std::vector<int> unsettled(const Guide& guide, const Point& reference, bool is_plan) {
  const CutProgram& program = reference.formulation().program();
  const double room = is_plan ? guide.bound - reference.objective() : kUnlimited;
  std::vector<int> decisions;
  for (int column = 0; column < program.column_count(); ++column) {
    const double reduced = guide.reduced_profit[column];
    const bool is_settled = program.integer[column] != 0 && std::abs(reduced) > room &&
                            reference[column] == (reduced > 0 ? program.upper[column] : program.lower[column]);
    if (reference.formulation().is_open(column) && !is_settled) decisions.push_back(column);
  }
  return decisions;
}

}  // namespace

Prover::Prover(const Formulation& formulation, const Guide& guide, const std::vector<double>* plan, bool cuts, std::uint64_t seed)
    : reference_(formulation, plan != nullptr ? *plan : guide.values),
      restriction_(restrict_to(reference_, unsettled(guide, reference_, plan != nullptr))),
      root_(std::in_place, CutProgram(restriction_.program, restriction_.first_cut),
            guide.statuses.basis_within(formulation, restriction_)),
      root_bound_(guide.bound),
      cuts_(cuts),
      seed_(seed) {}

void Prover::advance(std::int64_t work, double to_beat, const StopRule& stop) {
  const double cutoff = to_beat - restriction_.offset;
  if (!tree_) return cut_the_root(work, cutoff, stop);
  tree_->raise_cutoff(cutoff);
  tree_->advance(work, stop);
}

void Prover::cut_the_root(std::int64_t work, double cutoff, const StopRule& stop) {
  for (const std::int64_t end = root_->work() + work; root_->work() < end && !stop.reached();) {
    const LpResult result = root_->simplex().solve(cutoff, 100);
    if (result == LpResult::kLimit && root_->simplex().pivots() < root_->pivot_limit()) continue;
    const bool is_solved = result == LpResult::kOptimal;
    const CutProgram& program = root_->program();
    std::vector<double> prices = root_->simplex().prices();
    root_bound_ = std::min(root_bound_, restriction_.offset + dual_bound(program, program.profit, program.lower, program.upper, prices).value);
    root_values_.push_back(root_->simplex().objective());
    LOG(1, "prover root %d x %d nnz %zu bound %.1f t=%.2f\n", program.row_count(), program.column_count(), program.columns.entry_count(), root_bound_, stop.elapsed());
    const std::size_t rounds = root_values_.size();
    const double gap = root_values_.back() - cutoff;
    const bool has_stalled = rounds > 5 && root_values_[rounds - 6] - root_values_.back() < KNOB(PSTALL, 0.01) * gap;
    if (is_solved && cuts_ && !has_stalled && root_->add_cuts(seed_ + rounds * 1000003, KNOB(PGOM, 1) > 0)) continue;
    root_->drop_slack_cuts();
    tree_.emplace(std::move(*root_), TreeSearch::Aim::kProof, cutoff);
    root_.reset();
    return;
  }
}

double Prover::bound() const { return tree_ ? std::min(root_bound_, restriction_.offset + tree_->bound()) : root_bound_; }

std::optional<std::vector<double>> Prover::take_solution() {
  const std::optional<std::vector<double>> solution = tree_ ? tree_->take_solution() : std::nullopt;
  if (!solution) return std::nullopt;
  std::vector<double> values = reference_.values();
  for (const auto [column, change] : restriction_.changes(*solution)) {
    values[column] += change;
    if (reference_.formulation().program().integer[column] != 0) values[column] = std::round(values[column]);
  }
  return values;
}

}  // namespace linerflow
