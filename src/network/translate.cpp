#include "network/translate.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>

namespace linerflow {
namespace {

/// Less than this is a solver's rounding error, not a fraction of a box.
constexpr double kCrumb = 1e-9;

void round_off(const Program& program, std::vector<double>& values) {
  for (int column = 0; column < program.column_count(); ++column) {
    const double value = std::max(program.lower[column], std::min(values[column], program.upper[column]));
    const double nearest = std::round(value);
    values[column] = program.integer[column] != 0 || std::abs(value - nearest) < kCrumb ? nearest : value;
  }
}

/// Pairs what each ship boards with what it discharges, first in, first out.
std::vector<EmptyMove> trace_moves(const Instance& instance, const Network& network,
                                   const std::vector<double>& values) {
  std::vector<EmptyMove> moves;
  std::deque<EmptyMove> aboard;
  const auto unload = [&](Index call, double boxes) {
    while (boxes > kCrumb && !aboard.empty()) {
      EmptyMove move = aboard.front();
      move.destination_call = call;
      move.quantity = std::min(boxes, move.quantity);
      moves.push_back(move);
      boxes -= move.quantity;
      aboard.front().quantity -= move.quantity;
      if (aboard.front().quantity <= kCrumb) aboard.pop_front();
    }
  };
  bool starts_voyage = true;
  for (int column = network.stock_count; column < network.arc_count(); ++column) {
    const Arc& arc = network.arcs[column];
    const Index ship = instance.calls[arc.place].ship;
    const auto load = [&](Index origin, double boxes) {
      if (boxes > kCrumb) aboard.push_back({ship, arc.type, origin, kNone, boxes});
    };
    if (starts_voyage) load(kNone, network.program.row_upper[arc.tail]);
    if (arc.kind == ArcKind::kDischarge) unload(arc.place, values[column]);
    if (arc.kind == ArcKind::kBoard) load(arc.place, values[column]);
    starts_voyage = arc.head == kNone;
    if (starts_voyage) unload(kNone, kUnlimited);
  }
  return moves;
}

}  // namespace

void balance(const Network& network, std::vector<double>& values) {
  const Program& program = network.program;
  std::vector<double> surplus(program.row_upper.begin(), program.row_upper.begin() + network.node_count);
  const auto follows = [&](int column) {
    return column < network.arc_count() &&
           (network.arcs[column].kind == ArcKind::kHold || network.arcs[column].kind == ArcKind::kKeep);
  };
  for (int column = network.stock_count; column < program.column_count(); ++column) {
    if (values[column] == 0 || follows(column)) continue;
    for (const auto [row, value] : program.columns[column]) {
      if (row >= network.node_count) break;
      surplus[row] -= value * values[column];
    }
  }
  for (int column = 0; column < network.arc_count(); ++column) {
    if (!follows(column)) continue;
    const Arc& arc = network.arcs[column];
    values[column] = surplus[arc.tail];
    if (arc.head != kNone) surplus[arc.head] += values[column];
  }
}

Plan to_plan(const Instance& instance, const Network& network, std::vector<double> values) {
  round_off(network.program, values);
  balance(network, values);
  Plan plan;
  plan.status = Status::kFeasible;
  plan.integrality = network.integrality;
  plan.objective = network.program.objective(values);
  plan.empties = trace_moves(instance, network, values);
  plan.accepted.resize(instance.lines.size());
  int column = network.arc_count();
  for (const Load& load : instance.loads) {
    const double taken = load.acceptance == Acceptance::kMandatory ? 1 : values[column++];
    const auto steps = static_cast<double>(instance.steps(load));
    for (Index line = load.first_line; line < load.end_line; ++line) {
      plan.accepted[line] = static_cast<double>(instance.lines[line].quantity) / steps * taken;
    }
  }
  return plan;
}

std::vector<double> to_values(const Instance& instance, const Network& network, const Plan& plan) {
  std::vector<double> values(network.program.column_count());
  for (std::size_t i = 0; i < network.loads.size() && !plan.accepted.empty(); ++i) {
    const Load& load = instance.loads[network.loads[i]];
    const auto steps = static_cast<double>(instance.steps(load));
    double taken = steps;
    for (Index line = load.first_line; line < load.end_line; ++line) {
      taken = std::min(taken, plan.accepted[line] * steps / static_cast<double>(instance.lines[line].quantity));
    }
    values[network.arc_count() + i] = taken;
  }
  std::vector<int> board(instance.call_types.size(), kNone);
  std::vector<int> discharge(instance.call_types.size(), kNone);
  for (int column = network.stock_count; column < network.arc_count(); ++column) {
    const Arc& arc = network.arcs[column];
    if (arc.kind == ArcKind::kBoard) board[instance.by_type(arc.place, arc.type)] = column;
    if (arc.kind == ArcKind::kDischarge) discharge[instance.by_type(arc.place, arc.type)] = column;
  }
  for (const EmptyMove& move : plan.empties) {
    const bool boards = move.origin_call != kNone;
    const bool lands = move.destination_call != kNone;
    const int on = boards ? board[instance.by_type(move.origin_call, move.type)] : kNone;
    const int off = lands ? discharge[instance.by_type(move.destination_call, move.type)] : kNone;
    if ((boards && on == kNone) || (lands && off == kNone)) continue;
    if (boards) values[on] += move.quantity;
    if (lands) values[off] += move.quantity;
  }
  balance(network, values);
  return values;
}

}  // namespace linerflow
