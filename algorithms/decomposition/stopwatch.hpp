// Times a task.
#pragma once

#include "model/run.hpp"

namespace linerflow {

/// Runs the task, adds its seconds to `total`, and returns what it returns.
template <class Task>
auto timed(double& total, const Task& task) {
  const StopRule clock;
  auto result = task();
  total += clock.elapsed();
  return result;
}

}  // namespace linerflow
