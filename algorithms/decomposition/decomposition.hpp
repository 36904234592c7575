// The default method. docs/algorithm.md has the mathematics.
//
//   tighten the bounds
//   find first prices by gradient steps
//   solve the LP: restricted masters in CLP, priced by one min-cost flow a box type, which proves the bound
//   add rounding cuts
//   dive for a plan
//   until the gap is closed: improve the plan in neighbourhoods, and lower the bound by cuts and branching
#pragma once

#include "model/instance.hpp"
#include "model/run.hpp"

namespace linerflow {

/// The plan has not been through the checker: solve() does that.
[[nodiscard]] Plan solve_by_decomposition(const Instance& instance, const SolveOptions& options, const StopRule& stop,
                                          const Observer& observer);

}  // namespace linerflow
