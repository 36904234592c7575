// What the tests of whole solves share.
#pragma once

#include <optional>

#include "catch.hpp"
#include "check/check.hpp"
#include "io/instance_file.hpp"
#include "solve.hpp"

namespace linerflow::testing {

/// instances/tiny.json, whose optimum is 1,620: the load "paper", and six boxes of "coffee" in six empties.
inline Instance tiny_example() { return read_instance(LINERFLOW_SOURCE_DIR "/instances/tiny.json"); }

/// Options that ask for the optimum itself.
inline SolveOptions exactly(Method method = Method::kDecomposition,
                            Integrality integrality = Integrality::kWholeBoxes) {
  SolveOptions options;
  options.method = method;
  options.integrality = integrality;
  options.gap = 1e-7;
  return options;
}

inline Approx about(Money value) { return Approx(value).epsilon(1e-6).margin(1e-6); }

inline void expect_valid(const Instance& instance, const Plan& plan) {
  REQUIRE(plan.has_decisions());
  CHECK(check_plan(instance, plan).faults.listing().empty());
}

/// The plan must prove this optimum; or if there is none, that the instance is infeasible.
inline void expect_proof(const Instance& instance, const Plan& plan, std::optional<Money> optimum) {
  CHECK(plan.status == (optimum ? Status::kOptimal : Status::kInfeasible));
  if (!optimum) return;
  expect_valid(instance, plan);
  CHECK(plan.objective == about(*optimum));
  CHECK(plan.bound.value_or(kUnlimited) == about(*optimum));
}

/// The optimum of the compact model, by the method mip; nothing if that is infeasible.
inline std::optional<Money> mip_optimum(const Instance& instance, Integrality integrality = Integrality::kWholeBoxes) {
  SolveOptions options = exactly(Method::kMip, integrality);
  options.threads = 1;
  const Plan plan = solve(instance, options);
  if (plan.status == Status::kInfeasible) return std::nullopt;
  REQUIRE(plan.status == Status::kOptimal);
  return plan.objective;
}

}  // namespace linerflow::testing
