// The state of the dual simplex; dual_simplex_pivot.cpp has its iteration.
#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/tolerances.hpp"

namespace linerflow {
namespace {

constexpr double kPerturbation = 1e-7;

/// Spread evenly over [1, 2).
double jitter(int index) { return 1 + std::fmod(index * 0.6180339887498949, 1.0); }

}  // namespace

DualSimplex::DualSimplex(const Program& program, const Basis& basis)
    : column_count_(program.column_count()),
      row_count_(program.row_count()),
      scaling_(choose_scaling(program)),
      is_suspect_(row_count_),
      moves_(row_count_),
      inverse_row_(row_count_),
      pivot_row_(column_count_ + row_count_),
      pivot_column_(row_count_),
      scratch_(row_count_),
      candidates_(column_count_ + row_count_ + 1) {
  std::vector<double> least_activity(row_count_);
  columns_.reserve(program.columns.entry_count() + row_count_);
  for (int column = 0; column < column_count_; ++column) {
    const double scale = scaling_.columns[column];
    now_.lower.push_back(program.lower[column] / scale);
    now_.upper.push_back(program.upper[column] / scale);
    for (const auto [row, value] : program.columns[column]) {
      const double scaled = value * scale * scaling_.rows[row];
      columns_.push(row, scaled);
      least_activity[row] += scaled * (scaled > 0 ? now_.lower.back() : now_.upper.back());
    }
    columns_.close();
    const double cost = -program.profit[column] * scale * scaling_.profit;
    true_cost_.push_back(cost);
    cost_.push_back(cost + kPerturbation * jitter(column) * (std::abs(cost) + 0.1));
  }
  for (int row = 0; row < row_count_; ++row) {
    columns_.push(row, 1);
    columns_.close();
    right_side_.push_back(program.row_upper[row] * scaling_.rows[row]);
    now_.lower.push_back(0);
    now_.upper.push_back(program.is_equation(row) ? 0 : std::max(0.0, right_side_[row] - least_activity[row]) + 1);
  }
  rows_ = columns_.transposed(row_count_);
  const int variables = columns_.size();
  true_cost_.resize(variables);
  cost_.resize(variables);
  now_.value = now_.lower;
  now_.reduced_cost.resize(variables);
  now_.direction.resize(variables);
  now_.weight.assign(variables, 1);
  work_ += 10 * static_cast<std::int64_t>(columns_.entry_count());
  set_basis(basis);
}

void DualSimplex::set_basis(const Basis& basis) {
  now_.basic.clear();
  now_.position.assign(columns_.size(), -1);
  for (int variable = 0; variable < columns_.size(); ++variable) {
    if (!basis[variable] || std::ssize(now_.basic) == row_count_) continue;
    now_.position[variable] = static_cast<int>(now_.basic.size());
    now_.basic.push_back(variable);
  }
  now_.basic.resize(row_count_, -1);
  factorize();
  recompute();
}

/// Puts slacks in the place of missing and dependent columns.
void DualSimplex::factorize() {
  while (true) {
    basis_matrix_.truncate(0);
    for (const int variable : now_.basic) {
      if (variable < 0) {
        basis_matrix_.close();
      } else {
        basis_matrix_.append(columns_[variable]);
      }
    }
    if (factor_.factorize(basis_matrix_)) return;
    std::vector<int> kept;
    std::vector<bool> covered(row_count_);
    for (const Elimination::Pivot& pivot : factor_.pivots()) {
      kept.push_back(now_.basic[pivot.column]);
      covered[pivot.row] = true;
    }
    for (int row = 0; row < row_count_; ++row) {
      if (!covered[row]) kept.push_back(column_count_ + row);
    }
    now_.basic = kept;
    std::ranges::fill(now_.position, -1);
    for (int position = 0; position < row_count_; ++position) now_.position[kept[position]] = position;
  }
}

void DualSimplex::solve_for_prices(const std::vector<double>& cost) {
  scratch_.clear();
  for (int position = 0; position < row_count_; ++position) {
    if (const double value = cost[now_.basic[position]]; value != 0) scratch_.add(position, value);
  }
  factor_.solve_transposed(scratch_);
}

/// Derives the reduced costs and the values afresh from the factors.
void DualSimplex::recompute() {
  solve_for_prices(cost_);
  now_.reduced_cost = cost_;
  for (const int row : scratch_) rows_[row].add_to(now_.reduced_cost, -scratch_[row]);
  moves_.clear();
  for (int variable = 0; variable < columns_.size(); ++variable) {
    if (now_.position[variable] < 0) {
      const double reduced = now_.reduced_cost[variable];
      const bool high = std::abs(reduced) > kDualTolerance ? reduced < 0 : now_.direction[variable] < 0;
      now_.value[variable] = high ? now_.upper[variable] : now_.lower[variable];
      now_.direction[variable] = now_.lower[variable] == now_.upper[variable] ? 0.0F : high ? -1.0F : 1.0F;
      if (now_.value[variable] != 0) moves_.add(columns_[variable], now_.value[variable]);
    } else {
      now_.reduced_cost[variable] = 0;
      now_.direction[variable] = 0;
      now_.value[variable] = 0;
    }
  }
  for (int row = 0; row < row_count_; ++row) moves_.add(row, -right_side_[row]);
  apply_moves();
  now_.suspects.resize(row_count_);
  std::iota(now_.suspects.begin(), now_.suspects.end(), 0);
  std::ranges::fill(is_suspect_, 1);
  now_.objective = std::inner_product(cost_.begin(), cost_.end(), now_.value.begin(), 0.0);
  work_ += 2 * static_cast<std::int64_t>(columns_.entry_count());
}

void DualSimplex::move(int variable, double value) {
  const double change = value - now_.value[variable];
  if (change == 0) return;
  now_.value[variable] = value;
  now_.objective += change * now_.reduced_cost[variable];
  moves_.add(columns_[variable], change);
}

/// Moves a nonbasic variable to the bound that its reduced cost asks for.
void DualSimplex::place(int variable) {
  const bool high = now_.reduced_cost[variable] < 0;
  now_.direction[variable] = now_.lower[variable] == now_.upper[variable] ? 0.0F : high ? -1.0F : 1.0F;
  move(variable, high ? now_.upper[variable] : now_.lower[variable]);
}

void DualSimplex::apply_moves() {
  if (moves_.count() == 0) return;
  factor_.solve(moves_);
  step_basics(moves_, -1);
  moves_.clear();
}

void DualSimplex::step_basics(const SparseVector& change, double factor) {
  for (const int position : change) {
    const int variable = now_.basic[position];
    const double value = now_.value[variable] += factor * change[position];
    if (is_suspect_[position] == 0 && (value < now_.lower[variable] || value > now_.upper[variable])) {
      is_suspect_[position] = 1;
      now_.suspects.push_back(position);
    }
  }
  work_ += 2 * static_cast<std::int64_t>(change.count());
}

void DualSimplex::set_bounds(int column, double lower, double upper) {
  lower /= scaling_.columns[column];
  upper /= scaling_.columns[column];
  if (lower == now_.lower[column] && upper == now_.upper[column]) return;
  now_.lower[column] = lower;
  now_.upper[column] = upper;
  const int position = now_.position[column];
  if (position < 0) {
    place(column);
  } else if (is_suspect_[position] == 0) {
    is_suspect_[position] = 1;
    now_.suspects.push_back(position);
  }
}

void DualSimplex::save(State& state) {
  apply_moves();
  now_.mark = factor_.mark();
  state = now_;
  work_ += columns_.size();
}

void DualSimplex::restore(const State& state) {
  for (const int position : now_.suspects) is_suspect_[position] = 0;
  now_ = state;
  for (const int position : now_.suspects) is_suspect_[position] = 1;
  moves_.clear();
  work_ += columns_.size();
  if (factor_.rewind(state.mark)) return;
  factorize();
  recompute();
}

std::vector<double> DualSimplex::values() const {
  std::vector<double> values(column_count_);
  for (int column = 0; column < column_count_; ++column) values[column] = value(column);
  return values;
}

Basis DualSimplex::basis() const {
  Basis basis(columns_.size());
  for (const int variable : now_.basic) basis[variable] = true;
  return basis;
}

std::vector<double> DualSimplex::prices() {
  solve_for_prices(true_cost_);
  std::vector<double> prices(row_count_);
  for (const int row : scratch_) prices[row] = -scratch_[row] * scaling_.rows[row] / scaling_.profit;
  return prices;
}

std::vector<double> DualSimplex::ray() const {
  std::vector<double> prices(row_count_);
  for (const int row : inverse_row_) prices[row] = ray_sign_ * inverse_row_[row] * scaling_.rows[row];
  return prices;
}

std::vector<Entry> DualSimplex::tableau_multipliers(int column) {
  scratch_.clear();
  scratch_.add(now_.position[column], 1);
  factor_.solve_transposed(scratch_);
  std::vector<Entry> multipliers;
  for (const int row : scratch_) {
    if (std::abs(scratch_[row]) < 1e-10) continue;
    multipliers.push_back({row, scratch_[row] * scaling_.rows[row] * scaling_.columns[column]});
  }
  return multipliers;
}

}  // namespace linerflow
