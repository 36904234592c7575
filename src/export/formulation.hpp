// An instance as a program with named rows and columns, for other solvers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/plan.hpp"
#include "network/program.hpp"

namespace linerflow {

enum class ModelForm : std::uint8_t {
  kCompact,  ///< The program of network/network.hpp, which the methods solve.
  kPaper,    ///< The arc form of Teixeira and Cunha (2012).
};

/// What a column decides. The columns that follow from others decide nothing.
struct Decision {
  enum class Kind : std::uint8_t { kNothing, kLoad, kBoard, kDischarge };

  Kind kind = Kind::kNothing;
  Index place = kNone;  ///< A load for kLoad, otherwise a call.
  Index type = kNone;
  double unit = 1;  ///< The column's value for one step of the load, or one box.
};

/// Every row is an equation or has one finite side, and every column has a finite lower bound.
struct NamedProgram {
  std::string name;
  Program program;
  std::vector<std::string> rows;
  std::vector<std::string> columns;
  std::vector<Decision> decisions;  ///< One for each column.
};

[[nodiscard]] NamedProgram formulate(const Instance& instance, ModelForm formulation, Integrality integrality);

}  // namespace linerflow
