// The default method. docs/algorithm.md has the mathematics.
//
//   tighten the bounds
//   find first prices by gradient steps, and round their values to a first plan
//   solve the LP: restricted masters in CLP, priced by one min-cost flow a box type; meanwhile, dive quickly
//   add rounding cuts; dive with care, and meanwhile add more; the flows prove the bound
//   until the gap is closed: improve the plan in neighbourhoods, and lower the bound by branch and cut
#pragma once

#include "model/instance.hpp"
#include "model/run.hpp"

namespace linerflow {

/// The plan has not been through the checker: solve() does that.
[[nodiscard]] Plan solve_by_decomposition(const Instance& instance, const SolveOptions& options, const StopRule& stop,
                                          const Observer& observer);

}  // namespace linerflow
