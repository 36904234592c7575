// Dives again over a region that is far too large for a tree, with the rest of the best plan held as it is. Where the
// new plan is no better, a tree picks between the two on the decisions in which they differ.
#pragma once

#include <cstdint>

#include "formulation/descent.hpp"
#include "repair/neighbourhood.hpp"
#include "repair/subproblem.hpp"

namespace linerflow {

class Rediver {
 public:
  /// The neighbourhoods and the descent must outlive this.
  Rediver(const Neighbourhoods& neighbourhoods, const Descent& descent, bool cuts, std::uint64_t seed)
      : neighbourhoods_(neighbourhoods), descent_(descent), cuts_(cuts), random_(seed) {}

  /// One round on a feasible plan. Returns its work.
  std::int64_t improve(const Guide& guide, Point& plan, const StopRule& stop);

  [[nodiscard]] int tried() const { return tried_; }

 private:
  [[nodiscard]] Finding attempt(const Core& core, const Point& plan, std::uint64_t seed, const StopRule& stop) const;

  const Neighbourhoods& neighbourhoods_;
  const Descent& descent_;
  bool cuts_;
  SearchRandom random_;
  int tried_ = 0;
};

}  // namespace linerflow
