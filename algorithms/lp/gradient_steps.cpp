#include "lp/gradient_steps.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

namespace linerflow {
namespace {

constexpr int kColumnsPerBlock = 4000;
constexpr int kLengths = 16;

/// Some columns, in single precision and measured from the anchor, with their own sums so that no two threads share
/// one.
class Block {
 public:
  void load(const Program& program, const StepScales& scales, int begin, int end, const std::vector<double>& values,
            const std::vector<double>& prices) {
    sums.assign(program.row_count(), 0);
    // Columns of one length stand together, and among them those that rest at a bound, so that branches are predicted.
    std::array<std::vector<int>, 2 * kLengths> groups;
    for (int column = begin; column < end; ++column) {
      const bool rests = values[column] == program.lower[column] || values[column] == program.upper[column];
      groups[2 * std::min(program.columns[column].size(), kLengths - 1) + (rests ? 1 : 0)].push_back(column);
    }
    for (const std::vector<int>& group : groups) order_.insert(order_.end(), group.begin(), group.end());
    columns_.reserve(order_.size());
    entries_.reserve(program.columns.starts()[end] - program.columns.starts()[begin]);
    for (const int column : order_) {
      double weight = 1e-30;
      for (const auto [row, value] : program.columns[column]) {
        entries_.push_back({row, static_cast<float>(value)});
        weight += std::abs(value) * scales.prices[row];
        sums[row] += static_cast<float>(std::abs(value) * scales.columns[column]);
      }
      columns_.push_back({static_cast<int>(entries_.size()),
                          static_cast<float>(program.profit[column] - program.columns[column].dot(prices)),
                          static_cast<float>(std::min(1e20, scales.columns[column] / weight)),
                          static_cast<float>(program.lower[column] - values[column]),
                          static_cast<float>(program.upper[column] - values[column])});
    }
  }

  /// Steps the columns, and adds their reflections to `sums`. Each keeps the share `kept` of its reflection.
  void step(const std::vector<float>& prices, float kept) {
    const Use* use = entries_.data();
    for (Column& column : columns_) {
      const Use* end = entries_.data() + column.end;
      float reduced = column.reduced;
      for (const Use* one = use; one != end; ++one) reduced -= one->value * prices[one->row];
      column.stepped = std::min(column.upper, std::max(column.lower, column.value + column.step * reduced));
      const float reflected = 2 * column.stepped - column.value;
      column.value = kept * reflected;
      if (reflected != 0) {
        for (; use != end; ++use) sums[use->row] += use->value * reflected;
      }
      use = end;
    }
  }

  double store(const Program& program, std::vector<double>& values) const {
    const int* column = order_.data();
    double movement = 0;
    for (const Column& one : columns_) {
      const int j = *column++;
      values[j] = one.stepped == one.lower   ? program.lower[j]
                  : one.stepped == one.upper ? program.upper[j]
                                             : values[j] + one.stepped;
      if (one.step > 0) movement += double{one.stepped} * one.stepped / one.step;
    }
    return movement;
  }

  std::vector<float> sums;

 private:
  struct Use {
    int row = 0;
    float value = 0;
  };
  struct Column {
    int end = 0;
    float reduced = 0;
    float step = 0;
    float lower = 0;
    float upper = 0;
    float value = 0;
    float stepped = 0;
  };
  std::vector<int> order_;
  std::vector<Use> entries_;
  std::vector<Column> columns_;
};

/// The rows' prices, measured from the anchor.
struct Prices {
  explicit Prices(int rows) : excess(rows), step(rows), least(rows), value(rows), stepped(rows) {}
  std::vector<float> excess;
  std::vector<float> step;
  std::vector<float> least;
  std::vector<float> value;
  std::vector<float> stepped;
};

/// Moves the sums of all blocks into the first.
void merge_sums(std::vector<Block>& blocks, int begin, int end) {
  for (std::size_t k = 1; k < blocks.size(); ++k) {
    for (int row = begin; row < end; ++row) blocks[0].sums[row] += blocks[k].sums[row];
    std::fill(blocks[k].sums.begin() + begin, blocks[k].sums.begin() + end, 0);
  }
}

void step_prices(Prices& prices, std::vector<float>& sums, float kept, int begin, int end) {
  for (int row = begin; row < end; ++row) {
    prices.stepped[row] =
        std::max(prices.least[row], prices.value[row] + prices.step[row] * (prices.excess[row] + sums[row]));
  }
  for (int row = begin; row < end; ++row) prices.value[row] = kept * (2 * prices.stepped[row] - prices.value[row]);
  std::fill(sums.begin() + begin, sums.begin() + end, 0);
}

}  // namespace

Movement take_gradient_steps(const Program& program, const StepScales& scales, int steps, std::vector<double>& values,
                             std::vector<double>& prices, const StopRule& stop) {
  const int rows = program.row_count();
  const int count = program.column_count();
  const int parts = count < kColumnsPerBlock ? 1 : std::clamp(count / std::max(rows, kColumnsPerBlock), 2, 8) / 2 * 2;
  // Blocks of about equal numbers of entries.
  std::vector<std::size_t> before{0};
  for (int column = 0; column < count; ++column) before.push_back(before.back() + program.columns[column].size() + 3);
  const auto start = [&](int part) {
    return static_cast<int>(std::ranges::lower_bound(before, before.back() * part / parts) - before.begin());
  };
  const auto for_each_part = [&](const auto& task) { parts == 1 ? task(0) : tbb::parallel_for(0, parts, task); };

  std::vector<Block> blocks(parts);
  for_each_part([&](int part) { blocks[part].load(program, scales, start(part), start(part + 1), values, prices); });
  merge_sums(blocks, 0, rows);
  const std::vector<double> activity = program.activity(values);
  Prices dual(rows);
  for (int row = 0; row < rows; ++row) {
    const double excess = activity[row] - program.row_upper[row];
    double reach = std::exchange(blocks[0].sums[row], 0);
    if (reach < excess) reach = excess * steps / 2;  // The columns cannot mend the row: its price would run away.
    reach = std::max(reach, -1e-3 * excess);
    dual.excess[row] = static_cast<float>(excess);
    dual.step[row] = reach > 1e-9 ? static_cast<float>(scales.prices[row] / reach) : 0;
    dual.least[row] =
        program.is_equation(row) ? std::numeric_limits<float>::lowest() : static_cast<float>(-prices[row]);
  }

  for (int step = 0; step < steps && (step % 8 != 7 || !stop.reached()); ++step) {
    const float kept = static_cast<float>(step + 1) / static_cast<float>(step + 2);
    for_each_part([&](int part) { blocks[part].step(dual.value, kept); });
    for_each_part([&](int part) {
      const auto edge = [&](std::int64_t k) { return static_cast<int>(rows * k / parts); };
      merge_sums(blocks, edge(part), edge(part + 1));
      step_prices(dual, blocks[0].sums, kept, edge(part), edge(part + 1));
    });
  }

  Movement movement;
  for (int part = 0; part < parts; ++part) movement.primal += blocks[part].store(program, values);
  for (int row = 0; row < rows; ++row) {
    prices[row] = dual.stepped[row] == dual.least[row] ? 0 : prices[row] + dual.stepped[row];
    if (dual.step[row] > 0) movement.dual += double{dual.stepped[row]} * dual.stepped[row] / dual.step[row];
  }
  return movement;
}

}  // namespace linerflow
