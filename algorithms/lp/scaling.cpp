#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>

namespace linerflow {

double reciprocal_power_of_two(double magnitude) {
  return magnitude > 0 ? std::ldexp(1.0, -std::clamp(std::ilogb(magnitude), -900, 900)) : 1;
}

Scaling choose_scaling(const Program& program) {
  // Equations count boxes, so they give each column its natural size. A column in none of them takes its smallest
  // entry.
  Scaling scaling{std::vector<double>(program.row_count()), std::vector<double>(program.column_count())};
  double profit_sum = 0;
  int profit_count = 0;
  for (int column = 0; column < program.column_count(); ++column) {
    double in_equations = 0;
    double smallest = 1e30;
    for (const auto [row, value] : program.columns[column]) {
      if (program.is_equation(row)) in_equations = std::max(in_equations, std::abs(value));
      smallest = std::min(smallest, std::max(1.0, std::abs(value)));
    }
    const double scale = reciprocal_power_of_two(in_equations > 0 ? in_equations : smallest < 1e30 ? smallest : 1);
    scaling.columns[column] = scale;
    for (const auto [row, value] : program.columns[column]) {
      scaling.rows[row] = std::max(scaling.rows[row], std::abs(value) * scale);
    }
    profit_sum += std::abs(program.profit[column]) * scale;
    profit_count += program.profit[column] != 0 ? 1 : 0;
  }
  for (double& row : scaling.rows) row = reciprocal_power_of_two(row);
  scaling.profit = reciprocal_power_of_two(profit_sum / std::max(1, profit_count));
  return scaling;
}

}  // namespace linerflow
