// The space-time network of an instance, and the compact program over it that every method shares.
//
// Each box type has a node for a port in each period with an event, and one for a ship on arrival at each call that
// empties can reach. Empties flow on hold, board, keep and discharge arcs. A load is one column, counted in its steps,
// that takes boxes from one node, returns them to another and uses resources on the way. Mandatory loads have no
// column: they are part of the right-hand sides.
//
// Rows [0, node_count) are the nodes' balances, out − in = supply. The others are resources, each with one finite side.
// Columns [0, arc_count) are arcs; the others are the optional loads, in the instance's order.
// A column lists its node entries first: each tail, with a positive value, and then its head if it has one.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "model/plan.hpp"
#include "network/program.hpp"

namespace linerflow {

enum class RowKind : std::uint8_t {
  kStock,
  kArrive,
  kTeu,
  kWeight,
  kReeferPlugs,
  kEmptyTeu,
  kSlots,
  kMaxEmpties,
  kMinEmpties,
  kMaxMoves,
  kEmptyTeuLoaded,
  kEmptyTeuDischarged,
  kWeightLoaded,
  kWeightDischarged,
  kStorageTeu,
};

struct RowLabel {
  RowKind kind = RowKind::kStock;
  Index place = kNone;  ///< A port for kStock and kStorageTeu; otherwise a call, or the leg that leaves it.
  Index type = kNone;   ///< kNone in a row that joins the types.
  Period period = 0;    ///< For a call, its departure.
};

enum class ArcKind : std::uint8_t {
  kHold,       ///< In stock from the end of `period` until the port's next node.
  kBoard,      ///< Loaded at the call, and carried on the leg that leaves it.
  kKeep,       ///< Left aboard at the call, and carried on the leg that leaves it if empties are planned there.
  kDischarge,  ///< Put ashore at the call.
};

struct Arc {
  ArcKind kind = ArcKind::kHold;
  Index place = kNone;  ///< A port for kHold, otherwise a call.
  Index type = kNone;
  Period period = 0;  ///< For a call, its departure.
  int tail = kNone;
  int head = kNone;  ///< kNone: the boxes leave the horizon.
};

struct Network {
  Program program;
  Integrality integrality = Integrality::kWholeBoxes;
  std::vector<RowLabel> rows;
  /// Stock nodes come first, by type, port and period. Arc n is the hold arc that leaves stock node n, for node n + 1.
  /// The ships' arcs follow, by type and call.
  std::vector<Arc> arcs;
  int stock_count = 0;
  int node_count = 0;
  std::vector<double> step_boxes;  ///< The boxes in one step of each of `loads`.
  std::vector<Index> loads;        ///< The load of column arc_count() + i.

  [[nodiscard]] int arc_count() const { return static_cast<int>(arcs.size()); }
};

/// Board and discharge arcs and loads are marked integer as `integrality` asks. Hold and keep arcs never are: they are
/// whole whenever the others are.
[[nodiscard]] Network build_network(const Instance& instance, Integrality integrality);

}  // namespace linerflow
