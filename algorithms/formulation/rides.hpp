// What it costs to use a board or discharge arc, with the rest of the cheapest ride through it.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace linerflow {

/// By arc; negative where a ride would pay. An arc's own reduced profit says little, since the price of a box aboard is
/// arbitrary where there is none; along a ride from port to port those prices cancel.
[[nodiscard]] std::vector<double> ride_costs(const Network& network, const std::vector<double>& reduced_profit);

}  // namespace linerflow
