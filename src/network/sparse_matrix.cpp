#include "network/sparse_matrix.hpp"

#include <numeric>

namespace linerflow {

SparseMatrix SparseMatrix::transposed(int length) const {
  SparseMatrix result;
  result.starts_.assign(static_cast<std::size_t>(length) + 1, 0);
  for (const int index : indices_) ++result.starts_[index + 1];
  std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
  result.indices_.resize(indices_.size());
  result.values_.resize(values_.size());
  std::vector<int> next(result.starts_.begin(), result.starts_.end() - 1);
  for (int vector = 0; vector < size(); ++vector) {
    for (const auto [index, value] : (*this)[vector]) {
      const int position = next[index]++;
      result.indices_[position] = vector;
      result.values_[position] = value;
    }
  }
  return result;
}

}  // namespace linerflow
