// Rough prices and values from cheap primal-dual gradient steps, so that the first master is small and nearly right.
//
// The steps run on a restriction, like the master's pivots later. It starts with every load and few limits. At each
// restart the broken limits come in, and the decisions that are far from the margin go out, which makes the steps both
// cheaper and longer.
#pragma once

#include <vector>

#include "decomposition/working_set.hpp"
#include "model/run.hpp"

namespace linerflow {

struct Estimate {
  WorkingSet set;
  std::vector<double> reduced_profit;
};

[[nodiscard]] Estimate first_prices(const Formulation& formulation, const StopRule& stop);

}  // namespace linerflow
