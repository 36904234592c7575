// A dive that rounds the weightiest fractional loads in batches, with gradient steps and fresh cuts in between.
#pragma once

#include <cstdint>
#include <vector>

#include "formulation/descent.hpp"
#include "integer/random.hpp"

namespace linerflow {

class GradientDive {
 public:
  /// Takes copies of the descent and its formulation, which may then go on by themselves.
  GradientDive(const Descent& start, std::uint64_t seed);
  GradientDive(const GradientDive&) = delete;
  GradientDive& operator=(const GradientDive&) = delete;

  /// Values that are whole and within the limits, unless the dive was stopped or failed. To be called once.
  [[nodiscard]] std::vector<double> run(bool cuts, const StopRule& stop);
  [[nodiscard]] const std::vector<double>& reduced_profit() const { return descent_.reduced_profit(); }
  [[nodiscard]] std::int64_t work() const { return descent_.work() - work_before_; }

 private:
  [[nodiscard]] std::vector<int> fractional_loads();
  void round_some(const std::vector<int>& loads, int most);
  void round(int column);

  Formulation formulation_;
  CutProgram& program_;
  std::vector<double> profit_;  // Without bonuses.
  Descent descent_;
  std::int64_t work_before_ = descent_.work();
  SearchRandom random_;
};

}  // namespace linerflow
