// The second half of validation: the rules that join cells, rows and tables. Only validate*.cpp include this.
#pragma once

#include <vector>

#include "model/clean_table.hpp"
#include "model/instance.hpp"
#include "model/references.hpp"

namespace linerflow {

/// An instance under construction. The steps run in the order of their declaration.
struct Validation {
  Diagnostics& diagnostics;
  Instance instance = {};
  TextPool type_ids = {};
  TextPool port_ids = {};
  TextPool ship_ids = {};
  std::vector<bool> lost_a_call = {};  ///< By ship. An error there explains why its calls are not found.
  bool lost_a_call_of_any_ship = false;

  void add_types(CleanTable table);
  void add_ports(CleanTable table);
  void add_ships(CleanTable table);
  void add_calls(CleanTable table);
  void add_port_types(CleanTable table);
  void add_ship_types(CleanTable table);
  void add_call_types(CleanTable table);
  void add_loads(CleanTable table);

  /// The call that a row names, or kNone after an error.
  [[nodiscard]] Index resolve_call(Index ship, Index port, const Field& period, std::size_t row);
};

}  // namespace linerflow
