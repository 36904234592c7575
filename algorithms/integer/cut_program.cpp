#include "integer/cut_program.hpp"

#include <limits>
#include <utility>

namespace linerflow {

CutProgram::CutProgram(Program program, int model_rows)
    : Program(std::move(program)), rows(columns.transposed(row_count())), first_cut(model_rows) {}

void CutProgram::replace_cuts(const std::vector<bool>& keep, const std::vector<Cut>& fresh) {
  SparseMatrix cuts;
  std::vector<double> limits;
  for (int row = first_cut; row < row_count(); ++row) {
    if (!keep[row]) continue;
    cuts.append(rows[row]);
    limits.push_back(row_upper[row]);
  }
  for (const Cut& cut : fresh) {
    cuts.append(cut.entries);
    limits.push_back(cut.limit);
  }
  rows.truncate(first_cut);
  row_lower.resize(first_cut);
  row_upper.resize(first_cut);
  for (int cut = 0; cut < cuts.size(); ++cut) {
    rows.append(cuts[cut]);
    add_row(-std::numeric_limits<double>::infinity(), limits[cut]);
  }
  columns = rows.transposed(column_count());
}

}  // namespace linerflow
