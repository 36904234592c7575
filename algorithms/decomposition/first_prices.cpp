#include "decomposition/first_prices.hpp"

#include <algorithm>
#include <cmath>

#include "formulation/rides.hpp"
#include "integer/knob.hpp"
#include "lp/dual_bound.hpp"
#include "lp/gradient_steps.hpp"

namespace linerflow {
namespace {

/// Loads are expected to move by their size, and empties in step with the loads around them. A resource's price is
/// expected to move by what would take `box_price` from a typical box.
StepScales choose_scales(const Formulation& formulation, const Restriction& restriction, const std::vector<double>& values, double box_price) {
  const Program& program = restriction.program;
  const int decisions = static_cast<int>(restriction.decisions.size());
  const int segments = static_cast<int>(restriction.segments.size());
  StepScales scales{std::vector<double>(program.column_count()), std::vector<double>(program.row_count(), box_price)};
  std::vector<double> traffic(program.row_count());
  std::vector<double> boxes(program.row_count());
  double all_boxes = 0;
  int loads = 0;
  for (int k = 0; k < decisions; ++k) {
    if (!formulation.is_load(restriction.decisions[k])) continue;
    const double range = scales.columns[k] = program.upper[k] - program.lower[k];
    const double size = range * formulation.boxes(restriction.decisions[k]);
    all_boxes += size;
    ++loads;
    for (const auto [row, value] : program.columns[k]) {
      traffic[row] += std::abs(value) * range;
      boxes[row] += size;
    }
  }
  for (int row = segments; row < program.row_count(); ++row) {
    if (traffic[row] > 0) scales.prices[row] *= KNOB(RESP, 1) * boxes[row] / traffic[row];
  }
  const double least = KNOB(MEANT, 0.2) * (all_boxes + 1) / std::max(1, segments);
  std::vector<double> moves(segments);
  for (int k = 0; k < program.column_count(); ++k) {
    if (k < decisions && formulation.is_load(restriction.decisions[k])) continue;
    double around = 0;
    for (const Entry entry : program.columns[k]) {
      if (entry.index < segments) around = std::max(around, traffic[entry.index] + (k < decisions ? 0 : moves[entry.index]));
    }
    scales.columns[k] = (k < decisions ? KNOB(ARCW, 0.2) : KNOB(HOLDW, 0.5)) * (around + least) + (k < decisions ? KNOB(VALW, 0) * values[k] : 0);
    for (const Entry entry : program.columns[k]) {
      if (k < decisions && entry.index < segments) moves[entry.index] += scales.columns[k];
    }
  }
  return scales;
}

class Descent {
 public:
  explicit Descent(const Formulation& formulation)
      : formulation_(formulation), program_(formulation.program()), estimate_{WorkingSet(formulation), program_.profit},
        point_(formulation, every_load()), box_price_(KNOB(OMEGA, 0.3) * formulation.box_value()) {
    set().values = point_.values();
    for (int column = formulation.network().arc_count(); column < program_.column_count(); ++column) set().admit(column);
    set().watch_broken_limits(point_);
  }

  /// `margin`: the reduced profit a box beyond which a decision that has stopped moving goes out of play.
  void restart(std::int64_t work, double margin, const StopRule& stop) {
    const Restriction restriction = set().restricted(point_);
    std::vector<double> values;
    std::vector<double> prices;
    for (const int column : restriction.decisions) values.push_back(point_[column]);
    for (const Segment& segment : restriction.segments) {
      values.push_back(std::max(0.0, point_.spare(segment.scarcest)));
      prices.push_back(set().prices[segment.begin]);
    }
    for (const int row : restriction.resources) prices.push_back(set().prices[row]);
    const StepScales scales = choose_scales(formulation_, restriction, values, box_price_);
    const int steps = std::clamp<std::int64_t>(work / (restriction.program.columns.entry_count() + 1), KNOB(MINSTEPS, 20), KNOB(PSTEPS, 200));
    const double t0 = stop.elapsed();
    const Movement movement = take_gradient_steps(restriction.program, scales, steps, values, prices);
    const double t1 = stop.elapsed();
    if (movement.primal > 0 && movement.dual > 0) box_price_ *= std::clamp(std::pow(movement.dual / movement.primal, KNOB(ADAPT, 0.25)), 0.5, 2.0);
    box_price_ = std::min(box_price_, KNOB(PMAX, 1) * formulation_.box_value());

    point_ = set().adopt(restriction, values, prices);
    const std::vector<double> earlier = std::move(estimate_.reduced_profit);
    estimate_.reduced_profit = dual_bound(program_, program_.profit, program_.lower, program_.upper, set().prices).reduced_profit;
    forget_loose_limits();
    const int broken = set().watch_broken_limits(point_);
    choose_members(earlier, margin);
    LOG(2, "pdhg %d x %d nnz %zu steps %d primal %.0f price %.3f move %.3g broken %d steps %.3f t=%.3f\n", restriction.program.row_count(), restriction.program.column_count(), restriction.program.columns.entry_count(), steps, point_.objective(), box_price_ / formulation_.box_value(), movement.dual + movement.primal, broken, t1 - t0, stop.elapsed());
  }

  Estimate result() && { return std::move(estimate_); }

 private:
  WorkingSet& set() { return estimate_.set; }

  [[nodiscard]] std::vector<double> every_load() const {
    std::vector<double> values = program_.lower;
    for (int column = formulation_.network().arc_count(); column < program_.column_count(); ++column) {
      if (program_.profit[column] > 0) values[column] = program_.upper[column];
    }
    return values;
  }

  void forget_loose_limits() {
    for (int row = 0; row < program_.row_count(); ++row) {
      if (!set().is_watched[row]) continue;
      const bool is_loose = row < formulation_.node_count()
          ? row >= formulation_.network().stock_count || (point_.spare(row) > KNOB(LOOSE, 0.02) * program_.upper[formulation_.outlet(row)] / formulation_.network().stock_count * 300 + 2 && estimate_.reduced_profit[formulation_.outlet(row)] > -0.01 * formulation_.box_value())
          : set().prices[row] == 0 && point_.slack(row) > 0.05 * std::abs(program_.row_upper[row]);
      if (is_loose) set().is_watched[row] = false;
    }
  }

  void choose_members(const std::vector<double>& earlier, double margin) {
    const std::vector<double>& reduced = estimate_.reduced_profit;
    const std::vector<double> rides = ride_costs(formulation_.network(), reduced);
    set().is_member.assign(program_.column_count(), false);
    for (int column = 0; column < program_.column_count(); ++column) {
      const double settled = formulation_.is_load(column) && reduced[column] > 0 ? program_.upper[column] : program_.lower[column];
      const bool is_near = formulation_.is_load(column)
          ? std::abs(reduced[column]) < KNOB(REACH, 1) * std::abs(reduced[column] - earlier[column]) + margin * formulation_.boxes(column)
          : rides[column] < KNOB(RIDEM, 0.3) * margin;
      if (is_near || point_[column] != settled) set().admit(column);
    }
  }

  const Formulation& formulation_;
  const CutProgram& program_;
  Estimate estimate_;
  Point point_;
  double box_price_;
};

}  // namespace

Estimate first_prices(const Formulation& formulation, const StopRule& stop) {
  Descent descent(formulation);
  const auto work = static_cast<std::int64_t>(KNOB(PW, 15) * formulation.program().columns.entry_count());
  double margin = KNOB(FMARGIN, 0.2) * formulation.box_value();
  for (int restart = 0; restart < KNOB(RESTARTS, 14) && !stop.reached(); ++restart) {
    descent.restart(work, margin, stop);
    margin *= KNOB(DECAY, 0.8);
  }
  return std::move(descent).result();
}

}  // namespace linerflow
