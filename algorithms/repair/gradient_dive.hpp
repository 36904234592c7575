// A dive for large instances: rounds the weightiest fractional loads in batches, with gradient steps in between.
#pragma once

#include <cstdint>
#include <vector>

#include "formulation/descent.hpp"

namespace linerflow {

struct Dived {
  std::vector<double> values;  ///< Whole but for some small steps, and within the limits but for small errors.
  std::vector<double> reduced_profit;
};

/// Works on copies of the descent and its formulation.
[[nodiscard]] Dived dive_by_gradient(const Descent& start, bool cuts, std::uint64_t seed, const StopRule& stop);

}  // namespace linerflow
