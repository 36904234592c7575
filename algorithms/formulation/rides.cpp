#include "formulation/rides.hpp"

#include <algorithm>

namespace linerflow {

std::vector<double> ride_costs(const Network& network, const std::vector<double>& reduced_profit) {
  const auto cost = [&](int arc) { return -reduced_profit[arc]; };
  const auto is_aboard = [&](int node) { return node >= network.stock_count; };
  std::vector<double> to_reach(network.node_count, kUnlimited);
  std::vector<double> to_leave(network.node_count, kUnlimited);
  const auto reach = [&](int node) {
    return is_aboard(node) && network.program.row_upper[node] == 0 ? to_reach[node] : 0;
  };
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

}  // namespace linerflow
