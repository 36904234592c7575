// Bound tightening: a column can use no more of a row than the others, at their least, leave free.
#pragma once

#include "integer/cut_program.hpp"

namespace linerflow {

/// Tightens the bounds of the integer columns. Those of the others carry deductions from row to row, and are then
/// restored. Returns false if no point meets the rows.
[[nodiscard]] bool propagate(CutProgram& program);

}  // namespace linerflow
