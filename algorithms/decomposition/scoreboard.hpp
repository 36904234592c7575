// The best plan and the best bound of a run, and whether it is over.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formulation/point.hpp"
#include "model/run.hpp"

namespace linerflow {

class Scoreboard {
 public:
  Scoreboard(double gap, const StopRule& stop, const Observer& observer)
      : gap_(gap), stop_(stop), observer_(observer) {}

  /// Starts a phase. The name must be a literal.
  void enter(std::string_view phase);
  /// Keeps the point if it is feasible and the best so far. Its integer columns must be whole.
  void offer(const std::optional<Point>& point);
  void offer_bound(double bound);
  /// While this is set, the run is settled only once the gap is closed.
  void insist_on_optimum(bool insists) { insists_ = insists; }
  void declare_infeasible() { is_infeasible_ = !has_plan(); }

  [[nodiscard]] bool has_plan() const { return values_.has_value(); }
  [[nodiscard]] const std::vector<double>* values() const { return values_ ? &*values_ : nullptr; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool is_settled() const;
  /// Whether the gap is within this many times the one that is asked for.
  [[nodiscard]] bool is_near(double factor) const {
    return has_plan() && relative_gap(objective_, bound_) <= factor * gap_;
  }
  [[nodiscard]] bool is_over() const { return is_settled() || stop_.reached(); }

  /// The plan with its status, bound and phase times. `otherwise` is the ending if neither proof nor clock gives one.
  [[nodiscard]] Plan result(const Instance& instance, const Network& network, Ending otherwise);

 private:
  [[nodiscard]] bool is_closed(double objective) const;
  void report() const;
  void close_phase();

  double gap_;
  const StopRule& stop_;
  const Observer& observer_;
  std::optional<std::vector<double>> values_;
  double objective_ = -kUnlimited;
  double bound_ = kUnlimited;
  double tolerance_ = 0;
  bool insists_ = false;
  bool is_infeasible_ = false;
  std::string_view phase_;
  double phase_start_ = 0;
  std::vector<Statistic> phase_seconds_;
};

}  // namespace linerflow
