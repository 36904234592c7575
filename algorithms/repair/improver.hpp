// Large neighbourhood search: frees some decisions of the best plan, and settles them again by branch and cut.
//
// A round's neighbourhoods are solved in parallel from the same plan, and their gains are then applied in a fixed order,
// so the outcome does not depend on the number of threads. The search learns which shapes pay, and sizes each so that
// its trees are about as often finished as not.
#pragma once

#include <cstdint>
#include <vector>

#include "model/run.hpp"
#include "repair/neighbourhood.hpp"

namespace linerflow {

class Improver {
 public:
  Improver(const Instance& instance, const Network& network, std::uint64_t seed);

  /// `plan` must be feasible, and a point of the guide's formulation.
  void improve(const Guide& guide, Point& plan, const StopRule& stop);

  [[nodiscard]] std::int64_t work() const { return work_; }
  [[nodiscard]] int tried() const { return tried_; }
  [[nodiscard]] int successes() const { return successes_; }
  void report() const;

 private:
  struct Arm {
    Shape shape;
    double size = 0;
    double gain = 0;  // Recent sums, which fade.
    double work = 0;
    double all_gain = 0, all_work = 0, n = 0, wins = 0, fin = 0, rows = 0, cols = 0, nodes = 0, root = 0;
  };
  struct Attempt {
    int arm = 0;
    std::uint64_t seed = 0;
    double effort = 0;
    Restriction restriction;
    double worth = 0;
    double least_gain = 0;
    std::vector<Entry> changes;
    double gain = 0;
    bool is_finished = false;
    std::int64_t work = 0;
    double rows = 0, cols = 0, nodes = 0, root = 0;
  };

  [[nodiscard]] int pick_arm();
  void prepare(Attempt& attempt, const Core& core, const Point& plan);
  static void run(Attempt& attempt, const StopRule& stop);
  void learn(const Attempt& attempt);

  Neighbourhoods neighbourhoods_;
  SearchRandom random_;
  std::vector<Arm> arms_;
  double effort_;  // The work allowed in a neighbourhood.
  std::int64_t work_ = 0;
  int tried_ = 0;
  int successes_ = 0;
};

}  // namespace linerflow
