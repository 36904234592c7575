// Rough prices and values from a few hundred primal-dual gradient steps, so that the first master is small and nearly right.
//
// The steps are those of Chambolle and Pock, with Halpern's anchoring and restarts (Lu and Yang, 2024). At each restart
// the columns that are far from the margin are set aside, which makes the steps both cheaper and longer.
#pragma once

#include <vector>

#include "formulation/formulation.hpp"
#include "lp/dual_bound.hpp"
#include "model/run.hpp"

namespace linerflow {

struct Estimate {
  std::vector<double> values;  ///< They need not balance.
  std::vector<double> prices;
  DualBound bound;
};

[[nodiscard]] Estimate first_prices(const Formulation& formulation, const StopRule& stop);

}  // namespace linerflow
