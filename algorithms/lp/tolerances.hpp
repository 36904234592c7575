// The numerical tolerances of the decomposition.
#pragma once

namespace linerflow {

/// How far a scaled value may pass its bound in a simplex solution.
inline constexpr double kPrimalTolerance = 1e-8;
/// How far a scaled reduced cost may have the wrong sign.
inline constexpr double kDualTolerance = 1e-9;
/// A value this near a whole number counts as one.
inline constexpr double kIntegerTolerance = 1e-6;
/// How far a plan may pass a limit, in the limit's own unit. The checker allows 1e-6.
inline constexpr double kPlanTolerance = 5e-7;
/// How far a plan may pass a limit by the checker's rule. Deductions leave this much room, so they exclude no valid
/// plan.
inline constexpr double kLimitTolerance = 1e-6;
/// A relative gap this small is rounding error: it counts as closed.
inline constexpr double kClosedGap = 1e-9;

}  // namespace linerflow
