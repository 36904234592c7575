#include "formulation/working_set.hpp"

#include <algorithm>

#include "integer/knob.hpp"
#include "lp/tolerances.hpp"

namespace linerflow {

WorkingSet::WorkingSet(Point start)
    : point(std::move(start)),
      prices(formulation().program().row_count()),
      is_member(formulation().program().column_count()),
      is_watched(formulation().program().row_count()) {}

bool WorkingSet::admit(int column) {
  if (is_member[column] || !formulation().is_open(column)) return false;
  is_member[column] = true;
  if (!formulation().is_load(column)) {
    const Arc& arc = formulation().network().arcs[column];
    if (arc.kind == ArcKind::kDischarge) is_watched[arc.tail] = true;  // Or it would land boxes that are not aboard.
  }
  return true;
}

/// Of the outlets that are short, only those at the bottom of a dip: the others mostly follow.
int WorkingSet::watch_broken_limits() {
  int added = 0;
  for (int row = 0; row < formulation().program().row_count(); ++row) {
    const bool is_node = row < formulation().node_count();
    const double room = is_node ? point.spare(row) : point.slack(row);
    if (is_watched[row] || room >= -kPlanTolerance / 5) continue;
    if (is_node && !formulation().starts_chain(row) && point.spare(row - 1) < room + 1e-9) continue;
    if (is_node && row + 1 < formulation().chain_end(row) && point.spare(row + 1) < room - 1e-9) continue;
    is_watched[row] = true;
    ++added;
  }
  return added;
}

Restriction WorkingSet::restricted() const {
  std::vector<int> decisions;
  for (int column = 0; column < std::ssize(is_member); ++column) {
    if (is_member[column] && formulation().is_open(column)) decisions.push_back(column);
  }
  return restrict_to(point, std::move(decisions), is_watched);
}

void WorkingSet::adopt(const Restriction& restriction, const std::vector<double>& own_values, const std::vector<double>& own_prices) {
  const int decisions = static_cast<int>(restriction.decisions.size());
  const int segments = static_cast<int>(restriction.segments.size());
  std::ranges::fill(prices, 0);
  for (int k = 0; k < std::ssize(restriction.resources); ++k) prices[restriction.resources[k]] = std::max(0.0, own_prices[segments + k]);
  // A node's price is that of the next on its chain, less what its outlet uses, plus what the outlet's least is worth.
  std::vector<double> scarcity(formulation().node_count());
  for (int k = 0; k < segments; ++k) scarcity[restriction.segments[k].scarcest] = restriction.program.columns[decisions + k].dot(own_prices);
  for (int node = formulation().node_count() - 1; node >= 0; --node) {
    prices[node] = scarcity[node] - formulation().program().columns[formulation().outlet(node)].dot(prices);
  }
  point.set_all(restriction.decisions, own_values);
}

void WorkingSet::cuts_replaced(const std::vector<bool>& keep) {
  int kept = formulation().program().first_cut;
  for (int row = kept; row < std::ssize(keep); ++row) {
    if (keep[row]) prices[kept++] = prices[row];
  }
  prices.resize(kept);
  prices.resize(formulation().program().row_count());
  is_watched.resize(prices.size(), true);
  point = Point(formulation(), point.values());
}

}  // namespace linerflow
