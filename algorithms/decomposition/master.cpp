#include "decomposition/master.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "lp/tolerances.hpp"

namespace linerflow {
namespace {

template <class Values>
void keep_marked(Values& values, const std::vector<bool>& keep, int first) {
  int kept = first;
  for (int row = first; row < std::ssize(keep); ++row) {
    if (keep[row]) values[kept++] = values[row];
  }
  values.resize(kept);
}

}  // namespace

Master::Master(const Formulation& formulation, const Estimate& estimate)
    : formulation_(formulation),
      values_(estimate.values),
      prices_(estimate.prices),
      is_member_(formulation.program().column_count()),
      is_watched_(formulation.program().row_count()),
      is_bought_off_(formulation.program().row_count()) {
  const CutProgram& program = formulation.program();
  const std::vector<double>& reduced = estimate.bound.reduced_profit;
  statuses_.columns.assign(program.column_count(), VariableStatus::kBasic);
  statuses_.rows.assign(formulation.node_count(), VariableStatus::kAtUpper);
  statuses_.rows.resize(program.row_count(), VariableStatus::kBasic);
  const double near = KNOB(NEAR, 0.01) * formulation.box_value();
  for (int column = 0; column < program.column_count(); ++column) {
    if (formulation.is_outlet(column)) continue;
    const bool high = 2 * values_[column] > program.lower[column] + program.upper[column];
    const bool is_inside = values_[column] != (high ? program.upper[column] : program.lower[column]);
    const bool is_near = formulation.is_load(column) && (high ? 1 : -1) * reduced[column] < near * formulation.boxes(column);
    is_member_[column] = formulation.is_open(column) && (is_inside || is_near);
    statuses_.columns[column] = high ? VariableStatus::kAtUpper : VariableStatus::kAtLower;
  }
  for (int row = 0; row < program.row_count(); ++row) {
    is_watched_[row] = row < formulation.node_count() ? reduced[formulation.outlet(row)] < -KNOB(WATCH, 0.1) * near && values_[formulation.outlet(row)] == program.lower[formulation.outlet(row)] : prices_[row] > 0;
  }
}

int Master::limit_of(const Restriction& restriction, int row) {
  const int segments = static_cast<int>(restriction.segments.size());
  return row < segments ? restriction.segments[row].scarcest : restriction.resources[row - segments];
}

/// Adds the penalty columns after the restriction's own.
Program Master::with_goal(const Restriction& restriction, Goal goal, std::vector<VariableStatus>& start) const {
  Program program = restriction.program;
  if (goal == Goal::kStrict) return program;
  if (goal == Goal::kFeasible) std::ranges::fill(program.profit, 0);
  const int decisions = static_cast<int>(restriction.decisions.size());
  std::vector<double> use_of_a_box(program.row_count(), 1e-3);
  for (int k = 0; k < decisions; ++k) {
    for (const auto [row, value] : program.columns[k]) {
      use_of_a_box[row] = std::max(use_of_a_box[row], std::abs(value) / formulation_.boxes(restriction.decisions[k]));
    }
  }
  std::vector<VariableStatus> penalties;
  for (int row = 0; row < program.row_count(); ++row) {
    const bool is_segment = row < std::ssize(restriction.segments);
    if (is_segment) {
      for (const auto [other, value] : restriction.program.columns[decisions + row]) program.columns.push(other, -value);
    } else {
      program.columns.push(row, -1);
    }
    const double penalty = KNOB(PENALTY, 20) * formulation_.box_value() / (is_segment ? 1 : use_of_a_box[row]);
    program.close_column(goal == Goal::kFeasible ? -1 : -penalty, 0, kUnlimited, false);
    penalties.push_back(is_bought_off_[limit_of(restriction, row)] ? VariableStatus::kBasic : VariableStatus::kAtLower);
  }
  start.insert(start.begin() + restriction.program.column_count(), penalties.begin(), penalties.end());
  return program;
}

bool Master::solve(Goal goal, const StopRule& stop) {
  std::vector<int> decisions;
  for (int column = 0; column < std::ssize(is_member_); ++column) {
    if (is_member_[column]) decisions.push_back(column);
  }
  Point point(formulation_, values_);
  while (!stop.reached()) {
    const Restriction restriction = restrict_to(point, decisions, is_watched_);
    std::vector<VariableStatus> start = statuses_.within(formulation_, restriction);
    const Program program = with_goal(restriction, goal, start);
    const double t0 = stop.elapsed();
    const LpSolution solution = solve_with_clp(program, start, stop);
    const auto entries = static_cast<std::int64_t>(program.columns.entry_count());
    size_ = {std::max(size_.rows, program.row_count()), std::max(size_.columns, restriction.program.column_count()),
             size_.work + (100 + solution.pivots / 4) * entries + 5 * static_cast<std::int64_t>(formulation_.program().columns.entry_count())};
    if (!solution.is_optimal) return false;

    for (int k = 0; k < std::ssize(decisions); ++k) values_[decisions[k]] = solution.values[k];
    point = Point(formulation_, std::move(values_));
    values_ = point.values();
    objective_ = program.objective(solution.values) + (goal == Goal::kFeasible ? 0 : restriction.offset - formulation_.offset());
    shortfall_ = 0;
    for (int k = restriction.program.column_count(); k < program.column_count(); ++k) shortfall_ = std::max(shortfall_, solution.values[k]);
    read_statuses(restriction, solution);
    read_prices(restriction, solution);
    const int broken = watch_broken_limits(point);
    LOG(2, "  master %d x %d nnz %ld pivots %d obj %.1f short %.2g broken %d clp %.3f t=%.3f\n", program.row_count(), restriction.program.column_count(), entries, solution.pivots, objective_ + formulation_.offset(), shortfall_, broken, stop.elapsed() - t0, stop.elapsed());
    if (broken == 0) return true;
  }
  return false;
}

void Master::read_statuses(const Restriction& restriction, const LpSolution& solution) {
  const int decisions = static_cast<int>(restriction.decisions.size());
  const int own_columns = restriction.program.column_count();
  const int columns = static_cast<int>(solution.values.size());
  for (int k = 0; k < decisions; ++k) statuses_.columns[restriction.decisions[k]] = solution.status[k];
  for (int node = 0; node < formulation_.node_count(); ++node) {
    statuses_.columns[formulation_.outlet(node)] = VariableStatus::kBasic;
    statuses_.rows[node] = VariableStatus::kAtUpper;
  }
  is_bought_off_.assign(is_bought_off_.size(), false);
  for (int row = 0; row < restriction.program.row_count(); ++row) {
    const int limit = limit_of(restriction, row);
    const bool is_segment = row < std::ssize(restriction.segments);
    statuses_.rows[is_segment ? restriction.segments[row].begin : limit] = solution.status[columns + row];
    is_bought_off_[limit] = columns > own_columns && solution.status[own_columns + row] == VariableStatus::kBasic;
    if (!is_segment || solution.status[decisions + row] == VariableStatus::kBasic) continue;
    statuses_.columns[formulation_.outlet(limit)] = VariableStatus::kAtLower;
    is_watched_[limit] = true;
  }
}

/// A node's price is that of the next on its chain, less what its outlet uses, and less the outlet's reduced profit.
void Master::read_prices(const Restriction& restriction, const LpSolution& solution) {
  const int segments = static_cast<int>(restriction.segments.size());
  std::vector<double> scarcity(formulation_.node_count());
  std::ranges::fill(prices_, 0);
  for (int row = 0; row < restriction.program.row_count(); ++row) {
    const int limit = limit_of(restriction, row);
    if (row < segments) {
      scarcity[limit] = std::max(0.0, -solution.reduced_profit[restriction.decisions.size() + row]);
    } else {
      prices_[limit] = std::max(0.0, solution.prices[row]);
    }
  }
  for (int node = formulation_.node_count() - 1; node >= 0; --node) {
    prices_[node] = scarcity[node] - formulation_.program().columns[formulation_.outlet(node)].dot(prices_);
  }
}

/// Of each run of outlets that are short, watches the shortest.
int Master::watch_broken_limits(const Point& point) {
  int added = 0;
  const auto watch = [&](int row) {
    added += is_watched_[row] ? 0 : 1;
    is_watched_[row] = true;
  };
  const double tolerance = -kPlanTolerance / 5;
  for (int node = 0; node < formulation_.node_count(); ++node) {
    if (point.spare(node) >= tolerance) continue;
    int shortest = node;
    for (; node + 1 < formulation_.chain_end(node) && point.spare(node + 1) < tolerance; ++node) {
      if (point.spare(node + 1) <= point.spare(shortest) + 1e-9) shortest = node + 1;
    }
    watch(shortest);
  }
  for (int row = formulation_.node_count(); row < formulation_.program().row_count(); ++row) {
    if (point.slack(row) < tolerance) watch(row);
  }
  return added;
}

int Master::admit(const std::vector<int>& decisions) {
  int admitted = 0;
  for (const int column : decisions) {
    if (is_member_[column] || !formulation_.is_open(column)) continue;
    is_member_[column] = true;
    ++admitted;
  }
  return admitted;
}

void Master::prune(const std::vector<double>& reduced_profit) {
  const CutProgram& program = formulation_.program();
  const double far = KNOB(FAR, 0.1) * formulation_.box_value();
  for (int column = 0; column < program.column_count(); ++column) {
    if (!is_member_[column] || statuses_.columns[column] == VariableStatus::kBasic) continue;
    if (std::abs(reduced_profit[column]) <= far * formulation_.boxes(column)) continue;
    is_member_[column] = false;
    values_[column] = statuses_.columns[column] == VariableStatus::kAtUpper ? program.upper[column] : program.lower[column];
  }
}

void Master::cuts_replaced(const std::vector<bool>& keep) {
  const CutProgram& program = formulation_.program();
  keep_marked(statuses_.rows, keep, program.first_cut);
  keep_marked(is_watched_, keep, program.first_cut);
  keep_marked(is_bought_off_, keep, program.first_cut);
  keep_marked(prices_, keep, program.first_cut);
  statuses_.rows.resize(program.row_count(), VariableStatus::kBasic);
  is_watched_.resize(program.row_count(), true);
  is_bought_off_.resize(program.row_count());
  prices_.resize(program.row_count());
}

}  // namespace linerflow
