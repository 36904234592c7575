#include "lp/basis_factor.hpp"

#include <bit>
#include <cmath>
#include <cstddef>
#include <utility>

namespace linerflow {
namespace {

constexpr double kNegligible = 1e-13;

void relabel(const SparseMatrix& from, const std::vector<int>& slot_of, SparseMatrix& to) {
  to.truncate(0);
  for (int k = 0; k < from.size(); ++k) {
    for (const auto [index, value] : from[k]) to.push(slot_of[index], value);
    to.close();
  }
}

}  // namespace

bool BasisFactor::factorize(const SparseMatrix& basis) {
  size_ = basis.size();
  elimination_.run(basis);
  retired_.clear();
  serials_.assign(1, ++last_serial_);
  if (std::ssize(pivots()) < size_) return false;

  const int slots = size_ + kMaxUpdates;
  row_slot_.resize(size_);
  position_slot_.resize(size_);
  slot_position_.resize(slots);
  inverse_pivot_.resize(slots);
  for (int slot = 0; slot < size_; ++slot) {
    const auto [row, position, value] = pivots()[slot];
    row_slot_[row] = slot;
    position_slot_[position] = slot;
    slot_position_[slot] = position;
    inverse_pivot_[slot] = 1 / value;
  }
  relabel(elimination_.multipliers(), row_slot_, l_columns_);
  relabel(elimination_.pivot_rows(), position_slot_, u_rows_);
  l_rows_ = l_columns_.transposed(size_);
  u_columns_ = u_rows_.transposed(size_);
  first_link_.assign(slots, -1);
  links_.clear();
  row_etas_.truncate(0);

  const int words = slots / 64 + 1;
  values_.resize(slots);
  mask_.resize(words);
  every_slot_.assign(words, ~std::uint64_t{0});
  has_l_column_.assign(words, 0);
  for (int slot = 0; slot < size_; ++slot) {
    if (l_columns_[slot].size() > 0) has_l_column_[slot >> 6] |= std::uint64_t{1} << (slot & 63);
  }
  work_ += 30 * (size_ + static_cast<std::int64_t>(l_rows_.entry_count())) +
           10 * static_cast<std::int64_t>(u_rows_.entry_count());
  return true;
}

bool BasisFactor::is_stale() const {
  const std::size_t fresh = size_ + l_rows_.entry_count() + u_rows_.entry_count();
  return updates() >= std::min(kMaxUpdates, 60 + size_ / 25) ||
         links_.size() + row_etas_.entry_count() > 2 * fresh + 500;
}

inline void BasisFactor::subtract(const SparseMatrix::View& entries, double factor) {
  double* values = values_.data();
  std::uint64_t* mask = mask_.data();
  for (const auto [slot, value] : entries) {
    values[slot] -= factor * value;
    mask[slot >> 6] |= std::uint64_t{1} << (slot & 63);
  }
  work_ += entries.size() + 4;
}

/// Visits the touched slots that are also `among` these, in rising order, with those that the visits touch.
template <class Visit>
void BasisFactor::sweep_up(const std::vector<std::uint64_t>& among, const Visit& visit) {
  for (int word = 0; word < std::ssize(mask_); ++word) {
    std::uint64_t ahead = among[word];
    while (const std::uint64_t bits = mask_[word] & ahead) {
      const int bit = std::countr_zero(bits);
      ahead &= ~std::uint64_t{1} << bit;
      visit(64 * word + bit);
    }
  }
}

/// Visits the touched slots in falling order, with their values, and leaves them all clear.
template <class Visit>
void BasisFactor::drain_down(const Visit& visit) {
  for (int word = static_cast<int>(mask_.size()) - 1; word >= 0; --word) {
    while (const std::uint64_t bits = mask_[word]) {
      const int bit = 63 - std::countl_zero(bits);
      mask_[word] = bits ^ (std::uint64_t{1} << bit);
      const int slot = 64 * word + bit;
      visit(slot, std::exchange(values_[slot], 0));
    }
  }
}

void BasisFactor::gather(std::vector<Entry>& entries) const {
  entries.clear();
  for (int word = 0; word < std::ssize(mask_); ++word) {
    for (std::uint64_t bits = mask_[word]; bits != 0; bits &= bits - 1) {
      const int slot = 64 * word + std::countr_zero(bits);
      if (std::abs(values_[slot]) > kNegligible) entries.push_back({slot, values_[slot]});
    }
  }
}

void BasisFactor::load(SparseVector& vector, const std::vector<int>& slot_of) {
  for (const int index : vector) {
    values_[slot_of[index]] = vector[index];
    touch(slot_of[index]);
  }
  vector.clear();
}

void BasisFactor::solve(SparseVector& vector, bool entering) {
  load(vector, row_slot_);
  sweep_up(has_l_column_, [&](int slot) {
    if (std::abs(values_[slot]) > kNegligible) subtract(l_columns_[slot], values_[slot]);
  });
  for (int update = 0; update < updates(); ++update) {
    const double value = std::exchange(values_[retired_[update].slot], 0) + row_etas_[update].dot(values_);
    values_[size_ + update] = value;
    if (value != 0) touch(size_ + update);
  }
  work_ += static_cast<std::int64_t>(row_etas_.entry_count()) + updates();
  if (entering) gather(spike_);
  drain_down([&](int slot, double value) {
    value *= inverse_pivot_[slot];
    if (std::abs(value) <= kNegligible) return;
    vector.add(slot_position_[slot], value);
    subtract(u_columns_[slot], value);
  });
}

void BasisFactor::solve_transposed(SparseVector& vector, bool leaving) {
  load(vector, position_slot_);
  sweep_up(every_slot_, [&](int slot) {
    const double value = values_[slot] * inverse_pivot_[slot];
    values_[slot] = value;
    if (std::abs(value) <= kNegligible) return;
    if (slot < size_) subtract(u_rows_[slot], value);
    for (int link = first_link_[slot]; link >= 0; link = links_[link].next) {
      values_[links_[link].slot] -= value * links_[link].value;
      touch(links_[link].slot);
    }
  });
  if (leaving) gather(leaving_row_);
  for (int update = updates() - 1; update >= 0; --update) {
    const double value = std::exchange(values_[size_ + update], 0);
    if (std::abs(value) <= kNegligible) continue;
    values_[retired_[update].slot] = value;
    touch(retired_[update].slot);
    subtract(row_etas_[update], -value);
  }
  drain_down([&](int slot, double value) {
    if (std::abs(value) <= kNegligible) return;
    vector.add(pivots()[slot].row, value);
    subtract(l_rows_[slot], value);
  });
}

void BasisFactor::update(int position, double pivot) {
  const int old_slot = position_slot_[position];
  const int new_slot = size_ + updates();
  const double inverse_pivot = std::exchange(inverse_pivot_[old_slot], 0);
  for (const auto [slot, value] : leaving_row_) {
    if (slot != old_slot) row_etas_.push(slot, value / inverse_pivot);
  }
  row_etas_.close();
  for (const auto [slot, value] : spike_) {
    if (slot == old_slot) continue;
    u_columns_.push(slot, value);
    links_.push_back({new_slot, std::exchange(first_link_[slot], static_cast<int>(links_.size())), value});
  }
  u_columns_.close();
  inverse_pivot_[new_slot] = inverse_pivot / pivot;
  position_slot_[position] = new_slot;
  slot_position_[new_slot] = position;
  retired_.push_back({old_slot, inverse_pivot});
  serials_.push_back(++last_serial_);
}

bool BasisFactor::rewind(const Mark& mark) {
  if (mark.updates > updates() || serials_[mark.updates] != mark.serial) return false;
  while (updates() > mark.updates) {
    const Retired retired = retired_.back();
    retired_.pop_back();
    serials_.pop_back();
    const SparseMatrix::View spike = u_columns_[size_ + updates()];
    for (const Entry entry : spike) first_link_[entry.index] = links_[first_link_[entry.index]].next;
    links_.resize(links_.size() - spike.size());
    inverse_pivot_[retired.slot] = retired.inverse_pivot;
    position_slot_[slot_position_[retired.slot]] = retired.slot;
  }
  u_columns_.truncate(size_ + updates());
  row_etas_.truncate(updates());
  return true;
}

}  // namespace linerflow
