#include "decomposition/first_prices.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"
#include "lp/gradient_steps.hpp"

namespace linerflow {
namespace {

/// The price at which a row would take the whole margin of a typical box.
std::vector<double> price_scales(const Formulation& formulation) {
  const CutProgram& program = formulation.program();
  std::vector<double> scales(program.row_count(), formulation.box_value());
  for (int row = formulation.node_count(); row < program.row_count(); ++row) {
    double used = 0;
    double boxes = 0;
    for (const auto [column, value] : program.rows[row]) {
      used += std::abs(value);
      boxes += formulation.boxes(column);
    }
    if (used > 0) scales[row] *= KNOB(RESP, 1) * boxes / used;
  }
  return scales;
}

/// The columns that may move in the next restart, and how far.
void choose_columns(const Formulation& formulation, const Estimate& estimate, const std::vector<double>& earlier, double margin, StepScales& scales) {
  const CutProgram& program = formulation.program();
  const std::vector<double>& reduced = estimate.bound.reduced_profit;
  scales.columns.clear();
  std::vector<double> traffic(formulation.node_count());  // By the last node of each chain.
  double all_traffic = 0;
  for (int column = 0; column < program.column_count(); ++column) {
    const double settled = reduced[column] > 0 ? program.upper[column] : program.lower[column];
    const double reach = KNOB(REACH, 2) * std::abs(reduced[column] - earlier[column]) + margin * formulation.boxes(column);
    if (!formulation.is_outlet(column) && estimate.values[column] == settled && std::abs(reduced[column]) > reach) continue;
    scales.columns.push_back(column);
    if (!formulation.is_load(column)) continue;
    for (const auto [row, value] : program.columns[column]) {
      if (row >= formulation.node_count()) break;
      const double boxes = std::abs(value) * (program.upper[column] - program.lower[column]);
      traffic[formulation.chain_end(row) - 1] += boxes;
      all_traffic += boxes;
    }
  }
  const Network& network = formulation.network();
  const double mean = all_traffic / std::max(1, network.stock_count) + 0.1;
  for (int node = 0; node < network.stock_count; node = formulation.chain_end(node)) {
    const int end = formulation.chain_end(node);
    traffic[end - 1] = traffic[end - 1] / (end - node) + KNOB(MEANT, 0.2) * mean;
  }
  const auto near = [&](int node) { return node != kNone && node < network.stock_count ? traffic[formulation.chain_end(node) - 1] : 0; };
  scales.column_scale.clear();
  for (const int column : scales.columns) {
    double scale = program.upper[column] - program.lower[column];
    if (!formulation.is_load(column)) {
      const Arc& arc = network.arcs[column];
      const double ashore = std::max(near(arc.tail), near(arc.head));
      scale = arc.kind == ArcKind::kHold ? KNOB(HOLDW, 3) * ashore : arc.kind == ArcKind::kKeep ? KNOB(KEEPW, 1) * mean : KNOB(ARCW, 1) * std::min(ashore, mean);
    }
    scales.column_scale.push_back(scale);
  }
}

}  // namespace

Estimate first_prices(const Formulation& formulation, const StopRule& stop) {
  const CutProgram& program = formulation.program();
  Estimate estimate{program.lower, std::vector<double>(program.row_count()), {kUnlimited, program.profit}};
  StepScales scales{{}, {}, price_scales(formulation)};
  for (double& scale : scales.price_scale) scale *= KNOB(OMEGA, 0.3);
  std::vector<double> earlier = program.profit;
  for (int restart = 0; restart < KNOB(RESTARTS, 10) && (restart == 0 || !stop.reached()); ++restart) {
    choose_columns(formulation, estimate, earlier, restart == 0 ? kUnlimited : formulation.box_value() * KNOB(FMARGIN, 0.2) / restart, scales);
    const int steps = stop.reached() ? 0 : std::min(KNOB(PSTEPS, 80), 20.0 * (restart + 1));
    const Movement movement = take_gradient_steps(program, scales, steps, estimate.values, estimate.prices);
    earlier = std::move(estimate.bound.reduced_profit);
    estimate.bound = dual_bound(program, program.profit, program.lower, program.upper, estimate.prices);
    const double ratio = movement.primal > 0 && movement.dual > 0 ? std::clamp(std::pow(movement.dual / movement.primal, 0.25), 0.5, 2.0) : 1;
    for (double& scale : scales.price_scale) scale *= ratio;
    LOG(2, "pdhg %d active %zu primal %.0f ratio %.2f move %.3g t=%.3f\n", restart, scales.columns.size(), program.objective(estimate.values) + formulation.offset(), ratio, movement.dual + movement.primal, stop.elapsed());
  }
  return estimate;
}

}  // namespace linerflow
