#include "repair/first_dive.hpp"

#include <algorithm>
#include <cmath>

#include "integer/dive.hpp"
#include "integer/knob.hpp"
#include "repair/core.hpp"
#include "repair/rounding.hpp"

namespace linerflow {

std::optional<Point> dive_for_plan(const Guide& guide, std::uint64_t seed, const StopRule& stop) {
  const Formulation& formulation = guide.formulation;
  const Core core = find_core(guide, guide.values, KNOB(DBREADTH, 5));
  std::vector<int> decisions;
  for (const std::vector<Doubt>* doubts : {&core.loads, &core.moves}) {
    for (const Doubt& doubt : *doubts) decisions.push_back(doubt.column);
  }
  std::ranges::sort(decisions);
  const Restriction restriction = restrict_to(Point(formulation, guide.values), decisions);
  NodeLp lp(CutProgram(restriction.program, restriction.first_cut), guide.statuses.basis_within(formulation, restriction));
  std::vector<double> values = guide.values;
  if (lp.solve(-kUnlimited, stop) == LpResult::kOptimal) {
    LOG(1, "dive lp %d x %d nnz %zu, %ld pivots obj %.0f offset %.0f frac %zu t=%.3f\n", lp.program().row_count(), lp.program().column_count(), lp.program().columns.entry_count(), lp.simplex().pivots(), lp.simplex().objective() + restriction.offset, restriction.offset, lp.fractions().size(), stop.elapsed());
    std::vector<double> weight(restriction.program.column_count());
    for (int k = 0; k < std::ssize(decisions); ++k) {
      const double margin = formulation.is_load(decisions[k]) ? std::abs(restriction.program.profit[k]) : 0;
      weight[k] = 0.5 * (margin + formulation.box_value() * formulation.boxes(decisions[k]));
    }
    const std::vector<double> dived = dive(lp, weight, seed, stop);
    for (int k = 0; k < std::ssize(decisions); ++k) values[decisions[k]] = dived[k];
  }
  return round_to_plan(formulation, std::move(values), guide.reduced_profit, stop);
}

}  // namespace linerflow
