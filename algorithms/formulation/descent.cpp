#include "formulation/descent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formulation/rides.hpp"
#include "integer/knob.hpp"
#include "integer/random.hpp"
#include "lp/dual_bound.hpp"
#include "lp/gradient_steps.hpp"

namespace linerflow {
namespace {

/// Loads are expected to move by their size, empties in step with the loads around them, and prices by a share of a
/// box's value.
StepScales choose_scales(const Formulation& formulation, const Restriction& restriction, double& mean_traffic) {
  const Program& program = restriction.program;
  const int decisions = static_cast<int>(restriction.decisions.size());
  const int segments = static_cast<int>(restriction.segments.size());
  StepScales scales{std::vector<double>(program.column_count()), std::vector<double>(segments, KNOB(OMEGA, 0.2) * formulation.box_value())};
  for (const int row : restriction.resources) scales.prices.push_back((row < formulation.program().first_cut ? KNOB(RESP, 0.25) : KNOB(CUTP, 0.25)) * formulation.box_price(row));
  std::vector<double> traffic(program.row_count());
  double all_boxes = 1;
  for (int k = 0; k < decisions; ++k) {
    if (!formulation.is_load(restriction.decisions[k])) continue;
    const double range = scales.columns[k] = program.upper[k] - program.lower[k];
    all_boxes += range * formulation.boxes(restriction.decisions[k]);
    for (const auto [row, value] : program.columns[k]) traffic[row] += std::abs(value) * range;
  }
  mean_traffic = all_boxes / std::max(1, segments);
  std::vector<double> moves(program.row_count());
  for (int k = 0; k < program.column_count(); ++k) {
    if (k < decisions && formulation.is_load(restriction.decisions[k])) continue;
    double around = 0;
    for (const Entry entry : program.columns[k]) {
      if (entry.index < segments) around = std::max(around, traffic[entry.index] + (k < decisions ? 0 : moves[entry.index]));
    }
    scales.columns[k] = (k < decisions ? KNOB(ARCW, 0.1) : KNOB(HOLDW, 0.5)) * (around + KNOB(MEANT, 0.2) * mean_traffic);
    if (k >= decisions) continue;
    for (const Entry entry : program.columns[k]) moves[entry.index] += scales.columns[k];
  }
  return scales;
}

Point every_load(const Formulation& formulation) {
  const CutProgram& program = formulation.program();
  std::vector<double> values = program.lower;
  for (int column = formulation.network().arc_count(); column < program.column_count(); ++column) {
    if (program.profit[column] > 0) values[column] = program.upper[column];
  }
  return {formulation, std::move(values)};
}

}  // namespace

Descent::Descent(Formulation& formulation)
    : formulation_(&formulation),
      set_(every_load(formulation)),
      reduced_profit_(formulation.program().profit),
      spare_(set_.point.spares()),
      margin_(KNOB(FMARGIN, 0.2) * formulation.box_value()) {
  for (int column = formulation.network().arc_count(); column < formulation.program().column_count(); ++column) set_.admit(column);
  set_.watch_broken_limits(spare_);
}

Descent::Descent(const Descent& other, Formulation& copy) : Descent(other) {
  formulation_ = &copy;
  set_.point = Point(copy, other.values());
}

void Descent::cap(int column, double upper) {
  formulation_->program().upper[column] = upper;
  set_.point.set(column, std::min(upper, set_.point[column]));
}

void Descent::approach(const StopRule& stop) {
  for (int round = 0; round < KNOB(MAXRESTARTS, 120) && !stop.reached(); ++round) {
    restart();
    if (round + 1 >= KNOB(RESTARTS, 12) && error_ < KNOB(ERR, 1e-3)) break;
  }
}

void Descent::restart() {
  const CutProgram& program = formulation_->program();
  const Restriction restriction = set_.restricted();
  std::vector<double> values = restriction.at_point;
  std::vector<double> prices;
  for (const Segment& segment : restriction.segments) {
    values.push_back(std::max(0.0, spare_[segment.scarcest]));
    prices.push_back(set_.prices[segment.begin]);
  }
  for (const int row : restriction.resources) prices.push_back(set_.prices[row]);
  const auto all_entries = static_cast<std::int64_t>(program.columns.entry_count());
  const auto entries = static_cast<std::int64_t>(restriction.program.columns.entry_count()) + 1;
  const int steps = std::clamp<std::int64_t>(KNOB(PW, 12) * all_entries / entries, KNOB(MINSTEPS, 20), KNOB(PSTEPS, 200));
  double mean_traffic = 0;
  StepScales scales = choose_scales(*formulation_, restriction, mean_traffic);
  for (double& scale : scales.prices) scale *= price_scale_;
  const Movement movement = take_gradient_steps(restriction.program, scales, steps, values, prices);
  if (++restarts_ > KNOB(CALM, 5) && movement.primal > 0 && movement.dual > 0) {
    price_scale_ = std::clamp(price_scale_ * std::clamp(std::pow(KNOB(BAL, 2) * movement.dual / movement.primal, KNOB(ADAPT, 0.35)), 0.5, 2.0), KNOB(PMIN, 0.5), KNOB(PMAX, 100));
  }
  work_ += steps * entries + 3 * all_entries + 10 * program.row_count();

  set_.adopt(restriction, values, prices);
  remember_spare(restriction, values);
  const std::vector<double> earlier = std::exchange(reduced_profit_, dual_bound(program, program.profit, program.lower, program.upper, set_.prices).reduced_profit);
  // The Lagrangian at the values and prices errs far less than the values' own objective.
  const double last_value = value_;
  value_ = restriction.offset + restriction.program.objective(values);
  const std::vector<double> activity = restriction.program.activity(values);
  double residual = 0;
  for (int row = 0; row < std::ssize(prices); ++row) {
    const double worth = prices[row] * (restriction.program.row_upper[row] - activity[row]);
    value_ += worth;
    residual += std::abs(worth);
  }
  double turnover = formulation_->box_value();
  for (int column = formulation_->network().arc_count(); column < program.column_count(); ++column) turnover += std::abs(program.profit[column]) * set_.point[column];
  error_ = (std::abs(value_ - set_.point.objective()) + std::abs(value_ - last_value)) / turnover;
  forget_loose_limits(mean_traffic);
  const int broken = set_.watch_broken_limits(spare_);
  choose_members(earlier);
  margin_ = std::max(KNOB(MINMARGIN, 0.02) * formulation_->box_value(), KNOB(DECAY, 0.8) * margin_);
  LOG(2, "pdhg %d x %d nnz %zu steps %d primal %.0f value %.0f broken %d scale %.2f err %.2g res %.2g\n", restriction.program.row_count(), restriction.program.column_count(), restriction.program.columns.entry_count(), steps, set_.point.objective(), value_, broken, price_scale_, error_, residual / turnover);
}

void Descent::remember_spare(const Restriction& restriction, const std::vector<double>& values) {
  const Point& point = set_.point;
  double error = 0;
  for (int node = 0, k = 0; node < formulation_->node_count(); ++node) {
    if (formulation_->starts_chain(node)) error = 0;
    if (k < std::ssize(restriction.segments) && restriction.segments[k].begin == node) {
      error = point.spare(restriction.segments[k].scarcest) - values[restriction.decisions.size() + k];
      ++k;
    }
    spare_[node] = point.spare(node) - error;
  }
}

/// A ship's nodes are all let go: choose_members takes back those that are needed.
void Descent::forget_loose_limits(double box_reach) {
  const Point& point = set_.point;
  const CutProgram& program = formulation_->program();
  for (int row = 0; row < program.first_cut; ++row) {
    if (!set_.is_watched[row]) continue;
    if (row >= formulation_->node_count()) {
      set_.is_watched[row] = set_.prices[row] > 0 || point.slack(row) < 0.05 * std::abs(program.row_upper[row]);
    } else {
      const bool is_priced = reduced_profit_[formulation_->outlet(row)] < -0.01 * formulation_->box_value();
      set_.is_watched[row] = row < formulation_->network().stock_count && (is_priced || spare_[row] < KNOB(LOOSE, 3) * box_reach);
    }
  }
}

void Descent::choose_members(const std::vector<double>& earlier) {
  const CutProgram& program = formulation_->program();
  const std::vector<double> rides = ride_costs(formulation_->network(), reduced_profit_);
  set_.is_member.assign(program.column_count(), false);
  for (int column = formulation_->network().stock_count; column < program.column_count(); ++column) {
    const double reduced = reduced_profit_[column];
    const bool is_load = formulation_->is_load(column);
    const double settled = is_load && reduced > 0 ? program.upper[column] : program.lower[column];
    const bool is_near = is_load ? std::abs(reduced) < KNOB(REACH, 1) * std::abs(reduced - earlier[column]) + margin_ * formulation_->boxes(column)
                                 : rides[column] < KNOB(RIDEM, 0.3) * margin_;
    if (is_near || set_.point[column] != settled) set_.admit(column);
  }
}

int Descent::cut(int rounds, std::uint64_t seed, const StopRule& stop) {
  SearchRandom random(seed);
  int round = 0;
  for (; round < rounds && !stop.reached() && add_cuts(random.next()); ++round) {
    for (int k = 0; k < KNOB(CUTRESTARTS, 2) && !stop.reached(); ++k) restart();
  }
  return round;
}

bool Descent::add_cuts(std::uint64_t seed) {
  CutProgram& program = formulation_->program();
  std::vector<double> values = set_.point.values();
  for (int node = 0; node < formulation_->node_count(); ++node) {
    values[formulation_->outlet(node)] = program.lower[formulation_->outlet(node)] + std::max(0.0, spare_[node]);
  }
  const Separation separation = separate({program, values, set_.prices, KNOB(BLUR, 0.02)}, {}, seed);
  work_ += separation.work;
  replace_cuts(separation.cuts, KNOB(IDLE, 1));
  LOG(2, "gcuts +%zu = %d, value %.1f nnz %zu\n", separation.cuts.size(), program.cut_count(), value_, program.rows.entry_count() - program.rows.starts()[program.first_cut]);
  return !separation.cuts.empty();
}

/// Keeps the cuts that have had no price for at most `patience` rounds.
void Descent::replace_cuts(const std::vector<Cut>& fresh, int patience) {
  CutProgram& program = formulation_->program();
  std::vector<bool> keep(program.row_count(), true);
  for (int cut = 0; cut < program.cut_count(); ++cut) {
    idle_rounds_[cut] = set_.prices[program.first_cut + cut] > 0 ? 0 : idle_rounds_[cut] + 1;
    keep[program.first_cut + cut] = idle_rounds_[cut] <= patience;
  }
  std::erase_if(idle_rounds_, [patience](int rounds) { return rounds > patience; });
  formulation_->replace_cuts(keep, fresh);
  idle_rounds_.resize(program.cut_count());
  set_.cuts_replaced(keep);
  work_ += 5 * static_cast<std::int64_t>(program.columns.entry_count());
}

}  // namespace linerflow
