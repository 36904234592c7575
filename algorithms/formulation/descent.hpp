// Rough prices and values from primal-dual gradient steps, which cost a small part of what pivots do on a large LP.
//
// The steps run on a restriction, like the master's pivots. It starts with every load and few limits. At each restart
// the broken limits come in, and the decisions that are far from the margin go out, which makes the steps both cheaper
// and longer. Bounds, profits and cuts may change between restarts.
#pragma once

#include <cstdint>
#include <vector>

#include "formulation/working_set.hpp"
#include "integer/separate.hpp"
#include "model/run.hpp"

namespace linerflow {

class Descent {
 public:
  /// The formulation must outlive the descent, which adds cuts to it.
  explicit Descent(Formulation& formulation);
  /// Goes on from where another stands, on a copy of its formulation.
  Descent(const Descent& other, Formulation& copy);

  /// From the start, brings the prices within about a per cent of a box's value.
  void approach(const StopRule& stop);
  /// Takes a few hundred steps more.
  void restart();
  /// Lowers a decision's upper bound.
  void cap(int column, double upper);
  /// Takes up changes that were made to the bounds of many decisions.
  void bounds_changed() { set_.point = Point(*formulation_, values()); }
  /// Trades the idle cuts for cuts that the values break. False if there are none.
  bool add_cuts(std::uint64_t seed);
  /// Adds cuts and restarts, in turn. Returns the rounds that found cuts.
  int cut(int rounds, std::uint64_t seed, const StopRule& stop);
  void drop_idle_cuts() { replace_cuts({}, 0); }

  [[nodiscard]] const WorkingSet& set() const { return set_; }
  [[nodiscard]] const std::vector<double>& values() const { return set_.point.values(); }
  [[nodiscard]] const std::vector<double>& reduced_profit() const { return reduced_profit_; }
  /// An estimate of the LP's value, in the terms of a plan, while the profits are the formulation's first.
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  void remember_spare(const Restriction& restriction, const std::vector<double>& values);
  void forget_loose_limits(double box_reach);
  void replace_cuts(const std::vector<Cut>& fresh, int patience);
  void choose_members(const std::vector<double>& earlier);

  Formulation* formulation_;
  WorkingSet set_;
  std::vector<double> reduced_profit_;
  std::vector<double> spare_;  // By node, as the steps have it: the values balance only roughly.
  std::vector<int> idle_rounds_;  // Of each cut.
  double margin_;  // The reduced profit a box beyond which a decision that has stopped moving goes out of play.
  double price_scale_ = 1;
  double error_ = 1;
  int restarts_ = 0;
  double value_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace linerflow
