// Adds the time until the end of a scope to a total.
#pragma once

#include "model/run.hpp"

namespace linerflow {

/// Runs the task, adds its seconds to `total`, and returns what it returns.
template <class Task>
auto timed(double& total, const Task& task) {
  const StopRule clock;
  if constexpr (std::is_void_v<decltype(task())>) {
    task();
    total += clock.elapsed();
  } else {
    auto result = task();
    total += clock.elapsed();
    return result;
  }
}

}  // namespace linerflow
