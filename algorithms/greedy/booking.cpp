#include "greedy/booking.hpp"

#include <algorithm>
#include <cmath>

namespace linerflow::greedy {
namespace {

/// Covers a port's shortage from the node on, by the cheapest rides that arrive in time, while the plan stays above
/// the value `to_beat`.
bool bring_empties(Ledger& ledger, const Rides& rides, int node, Money to_beat) {
  for (int due = ledger.first_shortage(node); due != kNone; due = ledger.first_shortage(due)) {
    for (const Ride& ride : rides.into(node)) {
      if (ride.cost >= ledger.objective() - to_beat && ride.cost > 0) return false;
      if (ride.to > due || rides.send(ledger, ride, -ledger.spare(due)) == 0) continue;
      if (ledger.column_excess(due) == 0) break;
    }
    if (ledger.column_excess(due) != 0) return false;
  }
  return true;
}

/// Makes room for boxes that were returned to a full yard, by the cheapest rides that leave in time.
bool clear_yard(Ledger& ledger, const Rides& rides, int node, double returned) {
  for (const Ride& ride : rides.out_of(node)) {
    const int due = ledger.first_overflow(node);
    if (due == kNone) return true;
    if (ride.from > due) continue;
    // Doubling the batch sends few boxes too many, in few tries.
    for (double batch = 1; returned > 0 && ledger.first_overflow(node) != kNone; batch *= 2) {
      const double sent = rides.send(ledger, ride, std::min(batch, returned));
      if (sent == 0) break;
      returned -= sent;
    }
  }
  return ledger.first_overflow(node) == kNone;
}

bool try_steps(Ledger& ledger, const Rides& rides, int load, double steps) {
  const Network& network = ledger.network();
  const Money before = ledger.objective();
  ledger.commit();
  ledger.carry(load, steps);
  for (const auto [node, taken] : network.program.columns[load]) {
    if (node >= network.stock_count || ledger.is_feasible()) continue;
    if (!(taken > 0 ? bring_empties(ledger, rides, node, before) : clear_yard(ledger, rides, node, -taken * steps)))
      break;
  }
  if (ledger.is_feasible() && ledger.objective() > before) return true;
  ledger.undo(0);
  return false;
}

double steps_in_stock(Ledger& ledger, int load) {
  double steps = kUnlimited;
  for (const auto [node, taken] : ledger.network().program.columns[load]) {
    if (node < ledger.network().stock_count && taken > 0)
      steps = std::min(steps, std::floor(ledger.spare(node) / taken));
  }
  return steps;
}

}  // namespace

bool book(Ledger& ledger, const Rides& rides, int load) {
  double left = ledger.room({load, 1});
  if (left < 1) return false;
  const double before = ledger.values()[load];
  // The part that needs no empties is judged alone, so that its margin does not pay for moves that lose money.
  if (const double steps = std::min(left, steps_in_stock(ledger, load)); steps >= 1) {
    if (try_steps(ledger, rides, load, steps)) {
      left = ledger.room({load, 1});
    } else {
      left = steps - 1;
    }
  }
  // The batch doubles after a success and halves after a failure.
  for (double batch = 1; batch >= 1 && left >= 1;) {
    batch = std::min(batch, left);
    const bool taken = try_steps(ledger, rides, load, batch);
    left = taken ? std::min(left - batch, ledger.room({load, 1})) : batch - 1;
    batch = taken ? batch * 2 : std::floor(batch / 2);
  }
  return ledger.values()[load] > before;
}

}  // namespace linerflow::greedy
