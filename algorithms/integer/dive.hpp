// A dive: rounds one fractional column after another, the weightiest first, and solves the LP again after each.
#pragma once

#include <cstdint>
#include <vector>

#include "integer/node_lp.hpp"

namespace linerflow {

/// Starts from the optimal LP. The result is an integer solution unless the dive was stopped or met a dead end; then it
/// is the last LP solution, for a repair to finish. `weight` orders the columns. Once the LP has had `patience` work,
/// the dive hurries.
[[nodiscard]] std::vector<double> dive(NodeLp& lp, const std::vector<double>& weight, std::int64_t patience,
                                       std::uint64_t seed, const StopRule& stop);

}  // namespace linerflow
