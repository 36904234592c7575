// What branching on each column has cost so far, a unit of its change, down and up.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace linerflow {

class PseudoCosts {
 public:
  explicit PseudoCosts(int columns) : records_(columns) {}

  void record(int column, bool up, double distance, double loss) {
    Record& one = records_[column][up ? 1 : 0];
    ++one.count;
    one.mean += (std::max(0.0, loss) / std::max(distance, 1e-3) - one.mean) / one.count;
  }
  [[nodiscard]] double loss(int column, bool up, double distance) const {
    return records_[column][up ? 1 : 0].mean * distance;
  }
  [[nodiscard]] int observations(int column) const {
    return std::min(records_[column][0].count, records_[column][1].count);
  }

 private:
  struct Record {
    double mean = 0;
    int count = 0;
  };
  std::vector<std::array<Record, 2>> records_;
};

}  // namespace linerflow
