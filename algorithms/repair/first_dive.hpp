// The first good plan: a dive from the relaxation, over the decisions in doubt.
#pragma once

#include <cstdint>
#include <optional>

#include "formulation/guide.hpp"
#include "model/run.hpp"

namespace linerflow {

[[nodiscard]] std::optional<Point> dive_for_plan(const Guide& guide, std::uint64_t seed, const StopRule& stop);

}  // namespace linerflow
