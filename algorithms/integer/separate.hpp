// Finds rounding cuts on sums of rows.
//
// A sum starts from a tight row that holds a fractional column. Each step adds the row that cancels the flow furthest
// from its bounds. On balance rows this grows a region of the network, whose sum says that the loads that leave it need
// boxes that enter it. Every sum on the way is rounded, and the best rounding kept.
#pragma once

#include <cstdint>
#include <vector>

#include "integer/cut_program.hpp"

namespace linerflow {

struct Separation {
  std::vector<Cut> cuts;
  std::int64_t work = 0;
};

/// Cuts that `x` violates and every integer point of the program meets. `sums` are further multipliers of rows to try,
/// such as rows of the simplex tableau.
[[nodiscard]] Separation separate(const CutProgram& program, const std::vector<double>& x,
                                  const std::vector<std::vector<Entry>>& sums, std::uint64_t seed);

}  // namespace linerflow
