// The LP relaxation, solved by column-and-row generation and strengthened by cuts.
//
//   repeat
//     solve the master, adding the limits that it breaks
//     price: the flows prove a bound, and name the columns that they would move
//     admit those columns
//   until the bound meets the master's value
#pragma once

#include <cstdint>
#include <memory>

#include "decomposition/first_prices.hpp"
#include "decomposition/flow_pricing.hpp"
#include "decomposition/master.hpp"

namespace linerflow {

class Relaxation {
 public:
  enum class Outcome : std::uint8_t { kSolved, kInfeasible, kUnfinished };

  struct Tally {
    int rounds = 0;
    int cut_rounds = 0;
    int cuts = 0;  ///< Ever added.
    double master_seconds = 0;
    double flow_seconds = 0;
    double cut_seconds = 0;
  };

  /// The formulation must outlive this, which adds cuts to it.
  Relaxation(Formulation& formulation, const Estimate& estimate);

  /// Goes on until the bound is within `tolerance` of the master's value, relative to it.
  Outcome solve(double tolerance, const StopRule& stop);
  /// Trades the slack cuts for cuts that the master's solution breaks. False if none was found.
  bool add_cuts(std::uint64_t seed);

  /// The best so far: proved whatever the outcome.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double value() const { return master_.objective() + formulation_.offset(); }
  [[nodiscard]] const Master& master() const { return master_; }
  [[nodiscard]] const std::vector<double>& reduced_profit() const { return latest_.reduced_profit; }
  [[nodiscard]] std::shared_ptr<const Guide> guide() const;
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] std::int64_t work() const { return work_ + master_.size().work; }

 private:
  Outcome converge(Goal goal, double tolerance, const StopRule& stop);
  [[nodiscard]] std::vector<int> mispriced(const std::vector<double>& reduced_profit, bool loads_only) const;

  Formulation& formulation_;
  Master master_;
  FlowPricing pricing_;
  DualBound latest_;
  double bound_ = kUnlimited;
  std::vector<int> idle_rounds_;  // Of each cut.
  Tally tally_;
  std::int64_t work_ = 0;
};

}  // namespace linerflow
