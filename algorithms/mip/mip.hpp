// The exact baseline: the whole compact program, handed to CBC.
//
// CBC runs in a child process, which sends each better solution and bound as it finds them. The time limit and an
// interrupt therefore hold whatever CBC is doing, and lose nothing that it had reported.
#pragma once

#include "model/instance.hpp"
#include "model/plan.hpp"
#include "model/run.hpp"

namespace linerflow {

/// The bound is CBC's. A start that is feasible is CBC's first solution; any other is ignored. Throws
/// InternalError if CBC fails, with and without its preprocessing, before there is a plan.
[[nodiscard]] Plan solve_by_mip(const Instance& instance, const SolveOptions& options, const StopRule& stop,
                                const Observer& observer);

}  // namespace linerflow
