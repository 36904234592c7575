#include "repair/core.hpp"

#include <algorithm>
#include <cmath>

#include "integer/knob.hpp"

namespace linerflow {
namespace {

/// For each board and discharge arc, the reduced cost of the cheapest ride that uses it. An arc's own says little, since
/// the price of a box aboard is arbitrary where there is none.
std::vector<double> ride_costs(const Guide& guide) {
  const Network& network = guide.formulation.network();
  const auto cost = [&](int arc) { return std::max(0.0, -guide.reduced_profit[arc]); };
  const auto is_aboard = [&](int node) { return node >= network.stock_count; };
  std::vector<double> to_reach(network.node_count, kUnlimited);
  std::vector<double> to_leave(network.node_count, kUnlimited);
  const auto reach = [&](int node) { return is_aboard(node) && network.program.row_upper[node] == 0 ? to_reach[node] : 0; };
  const auto leave = [&](int node) { return is_aboard(node) ? to_leave[node] : 0; };
  for (int arc = network.stock_count; arc < network.arc_count(); ++arc) {
    const int head = network.arcs[arc].head;
    if (is_aboard(head)) to_reach[head] = std::min(to_reach[head], reach(network.arcs[arc].tail) + cost(arc));
  }
  std::vector<double> costs(network.arc_count());
  for (int arc = network.arc_count() - 1; arc >= network.stock_count; --arc) {
    const int tail = network.arcs[arc].tail;
    const double onward = cost(arc) + leave(network.arcs[arc].head);
    if (is_aboard(tail)) to_leave[tail] = std::min(to_leave[tail], onward);
    costs[arc] = reach(tail) + onward;
  }
  return costs;
}

}  // namespace

Core find_core(const Guide& guide, const std::vector<double>& values, double breadth) {
  const Formulation& formulation = guide.formulation;
  const CutProgram& program = formulation.program();
  const int arcs = formulation.network().arc_count();
  double boxes = 0;
  for (int column = arcs; column < program.column_count(); ++column) boxes += formulation.boxes(column) * program.upper[column];
  const double typical_change = std::max(1.0, KNOB(TYPICAL, 0.25) * boxes / std::max(1, program.column_count() - arcs));

  Core core;
  int basic = 0;
  const std::vector<double> rides = ride_costs(guide);
  for (int column = 0; column < program.column_count(); ++column) {
    if (!formulation.is_open(column)) continue;
    const double reduced = guide.reduced_profit[column];
    const bool is_settled = values[column] == guide.values[column] && values[column] == (reduced > 0 ? program.upper[column] : program.lower[column]);
    const double units = std::clamp(typical_change / formulation.boxes(column), std::min(1.0, program.upper[column] - program.lower[column]), program.upper[column] - program.lower[column]);
    if (formulation.is_load(column)) {
      core.loads.push_back({column, is_settled ? std::abs(reduced) * units : 0});
      basic += guide.statuses.columns[column] == VariableStatus::kBasic ? 1 : 0;
    } else {
      core.moves.push_back({column, values[column] == 0 && guide.values[column] == 0 ? rides[column] * units : 0});
    }
  }
  const auto kept = static_cast<std::ptrdiff_t>(breadth * (basic + 50));
  if (kept < std::ssize(core.loads)) {
    std::ranges::nth_element(core.loads, core.loads.begin() + kept, {}, &Doubt::cost);
    const double dearest = core.loads[kept].cost;
    core.loads.erase(std::remove_if(core.loads.begin() + kept, core.loads.end(), [](const Doubt& doubt) { return doubt.cost > 0; }), core.loads.end());
    std::erase_if(core.moves, [dearest](const Doubt& doubt) { return doubt.cost > dearest; });
  }
  return core;
}

}  // namespace linerflow
