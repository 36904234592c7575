// The decisions that are worth a second look, by what the relaxation says it costs to change them.
#pragma once

#include <vector>

#include "formulation/guide.hpp"

namespace linerflow {

struct Doubt {
  int column = 0;
  double cost = 0;  ///< About the least that a change loses; zero if the point and the relaxation disagree on it.
};

struct Core {
  std::vector<Doubt> loads;
  std::vector<Doubt> moves;  ///< Board and discharge arcs.
};

/// The cheapest loads to change from `values`: `breadth` for each column that is basic in the relaxation.
[[nodiscard]] Core find_core(const Guide& guide, const std::vector<double>& values, double breadth);

}  // namespace linerflow
