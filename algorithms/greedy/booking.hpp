// The decision on one load: it is accepted if it fits, its boxes can be found, and the plan gains by it.
#pragma once

#include "greedy/ledger.hpp"
#include "greedy/rides.hpp"

namespace linerflow::greedy {

/// Accepts as much of a load's column as it can, with the empties that it needs, and tells whether that was any.
/// A feasible ledger stays feasible.
bool book(Ledger& ledger, const Rides& rides, int load);

}  // namespace linerflow::greedy
