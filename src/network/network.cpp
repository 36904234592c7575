#include "network/network.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "network/resources.hpp"

namespace linerflow {
namespace {

/// The periods in which a port's stock can change, with the first and the last, port by port.
class Events {
 public:
  explicit Events(const Instance& instance) : horizon_(instance.horizon) {
    std::vector<std::vector<bool>> marks(instance.ports.size(), std::vector<bool>(instance.horizon + 1));
    const auto mark = [&](Index call, Period period) { marks[instance.calls[call].port][period] = true; };
    for (Index call = 0; call < std::ssize(instance.calls); ++call) {
      if (instance.carries_empties(call)) mark(call, instance.calls[call].departure);
      if (instance.lands_empties(call)) mark(call, std::max(1, instance.landing(call)));
    }
    for (const Load& load : instance.loads) {
      mark(load.origin_call, instance.pickup(load).value_or(1));
      mark(load.destination_call, instance.dropoff(load).value_or(1));
    }
    for (const std::vector<bool>& marked : marks) {
      for (Period period = 1; period <= horizon_; ++period) {
        if (marked[period] || period == 1 || period == horizon_) periods_.push_back(period);
      }
      starts_.push_back(size());
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(periods_.size()); }
  [[nodiscard]] int begin(Index port) const { return starts_[port]; }
  [[nodiscard]] int end(Index port) const { return starts_[port + 1]; }
  [[nodiscard]] Period period(int event) const { return periods_[event]; }
  [[nodiscard]] int find(Index port, Period period) const {
    if (end(port) - begin(port) == horizon_) return begin(port) + period - 1;
    const auto first = periods_.begin();
    return static_cast<int>(std::lower_bound(first + begin(port), first + end(port), period) - first);
  }

 private:
  Period horizon_;
  std::vector<Period> periods_;
  std::vector<int> starts_{0};
};

class Builder {
 public:
  Builder(const Instance& instance, Integrality integrality)
      : instance_(instance), events_(instance), network_(with_nodes(integrality)), resources_(instance, network_) {}

  Network build() && {
    program().columns.reserve(entry_estimate());
    add_hold_arcs();
    for (int node = network_.stock_count; node < network_.node_count; ++node) add_ship_arcs(node);
    for (Index load = 0; load < std::ssize(instance_.loads); ++load) add_load(load);
    return std::move(network_);
  }

 private:
  Program& program() { return network_.program; }

  [[nodiscard]] int stock_node(Index call, Index type, Period period) const {
    return type * events_.size() + events_.find(instance_.calls[call].port, period);
  }

  [[nodiscard]] Network with_nodes(Integrality integrality) const {
    Network network;
    network.integrality = integrality;
    const auto add_node = [&](const RowLabel& label, Boxes supply) {
      network.program.add_row(static_cast<double>(supply), static_cast<double>(supply));
      network.rows.push_back(label);
    };
    for (Index type = 0; type < std::ssize(instance_.types); ++type) {
      for (Index port = 0; port < std::ssize(instance_.ports); ++port) {
        for (int event = events_.begin(port); event < events_.end(port); ++event) {
          const Period period = events_.period(event);
          add_node({RowKind::kStock, port, type, period}, period == 1 ? instance_.port_type(port, type).stock : 0);
        }
      }
    }
    network.stock_count = network.program.row_count();
    for (Index type = 0; type < std::ssize(instance_.types); ++type) {
      for (Index ship = 0; ship < std::ssize(instance_.ships); ++ship) {
        const Index first = instance_.first_open_call(ship);
        for (Index call = first; call != kNone; call = instance_.carries_empties(call) ? call + 1 : kNone) {
          add_node({RowKind::kArrive, call, type, instance_.calls[call].departure},
                   call == first ? instance_.ship_type(ship, type).aboard : 0);
        }
      }
    }
    network.node_count = network.program.row_count();
    return network;
  }

  /// Enough for most instances, so that the matrix of a million loads is not copied as it grows.
  [[nodiscard]] std::size_t entry_estimate() const {
    std::size_t entries = 12 * static_cast<std::size_t>(network_.node_count) + 2 * instance_.lines.size();
    for (const Load& load : instance_.loads) {
      entries += 3 * static_cast<std::size_t>(load.destination_call - load.origin_call);
    }
    return entries;
  }

  void push(int row, double value) {
    if (row != kNone && value != 0) program().columns.push(row, value);
  }

  void open_arc(const Arc& arc) {
    network_.arcs.push_back(arc);
    push(arc.tail, 1);
    push(arc.head, -1);
  }

  void add_hold_arcs() {
    std::vector<int> yard_rows(events_.size(), kNone);
    for (Index port = 0; port < std::ssize(instance_.ports); ++port) {
      const Teu yard = instance_.ports[port].storage_teu;
      for (int event = events_.begin(port); yard != kUnlimited && event < events_.end(port); ++event) {
        yard_rows[event] = program().add_row(-kUnlimited, yard);
        network_.rows.push_back({RowKind::kStorageTeu, port, kNone, events_.period(event)});
      }
    }
    for (int node = 0; node < network_.stock_count; ++node) {
      const RowLabel label = network_.rows[node];
      const PortType& terms = instance_.port_type(label.place, label.type);
      const bool is_final = label.period == instance_.horizon;
      const Period periods = is_final ? 1 : network_.rows[node + 1].period - label.period;
      const Boxes least = is_final ? std::max(terms.min_stock, terms.min_final_stock) : terms.min_stock;
      open_arc({ArcKind::kHold, label.place, label.type, label.period, node, is_final ? kNone : node + 1});
      push(yard_rows[node % events_.size()], instance_.types[label.type].teu);
      program().close_column(-terms.storage_cost * periods, static_cast<double>(least), kUnlimited, false);
    }
  }

  void push_empty_on_leg(Index leg, Index type) {
    const BoxType& box = instance_.types[type];
    push(resources_.row(RowKind::kTeu, leg), box.teu);
    push(resources_.row(RowKind::kWeight, leg), box.tare);
    push(resources_.row(RowKind::kEmptyTeu, leg), box.teu);
    for (const RowKind kind : {RowKind::kSlots, RowKind::kMaxEmpties, RowKind::kMinEmpties}) {
      push(resources_.row(kind, leg, type), 1);
    }
  }

  void add_ship_arcs(int node) {
    const auto [kind, call, type, departure] = network_.rows[node];
    const BoxType& box = instance_.types[type];
    const PortType& port = instance_.port_type(instance_.calls[call].port, type);
    const CallType& limits = instance_.call_type(call, type);
    const bool whole = network_.integrality == Integrality::kWholeBoxes;
    if (instance_.lands_empties(call)) {
      const int ashore = stock_node(call, type, std::max(1, instance_.landing(call)));
      open_arc({ArcKind::kDischarge, call, type, departure, node, ashore});
      push(resources_.row(RowKind::kMaxMoves, call), 1);
      push(resources_.row(RowKind::kEmptyTeuDischarged, call), box.teu);
      push(resources_.row(RowKind::kWeightDischarged, call), box.tare);
      program().close_column(-port.discharge_cost, 0, limits.empties_discharged, whole);
    }
    if (!instance_.carries_empties(call)) {
      open_arc({ArcKind::kKeep, call, type, departure, node, kNone});
      program().close_column(0, 0, kUnlimited, false);
      return;
    }
    const Money leg_cost = instance_.leg_cost(call, type);
    open_arc({ArcKind::kKeep, call, type, departure, node, node + 1});
    push_empty_on_leg(call, type);
    program().close_column(-leg_cost, 0, kUnlimited, false);

    open_arc({ArcKind::kBoard, call, type, departure, stock_node(call, type, departure), node + 1});
    push_empty_on_leg(call, type);
    push(resources_.row(RowKind::kMaxMoves, call), 1);
    push(resources_.row(RowKind::kEmptyTeuLoaded, call), box.teu);
    push(resources_.row(RowKind::kWeightLoaded, call), box.tare);
    program().close_column(-leg_cost - port.load_cost, 0, limits.empties_loaded, whole);
  }

  /// Calls use(row, amount) for what one of the load's steps takes.
  template <class Use>
  void for_each_use(const Load& load, Boxes steps, const Use& use) const {
    const auto on_legs = [&](RowKind kind, Index type, double amount) {
      if (amount == 0) return;
      for (Index leg = load.origin_call; leg < load.destination_call; ++leg)
        use(resources_.row(kind, leg, type), amount);
    };
    const auto step_of = [steps](const Line& line) {
      return static_cast<double>(line.quantity) / static_cast<double>(steps);
    };
    const std::optional<Period> pickup = instance_.pickup(load);
    const std::optional<Period> dropoff = instance_.dropoff(load);
    double moves = 0;
    double plugs = 0;
    Teu teu = 0;
    Tonnes weight = 0;
    for (const Line& line : instance_.lines_of(load)) {
      const double boxes = step_of(line);
      if (pickup) use(stock_node(load.origin_call, line.type, *pickup), boxes);
      if (dropoff) use(stock_node(load.destination_call, line.type, *dropoff), -boxes);
      moves += boxes;
      plugs += instance_.types[line.type].reefer ? boxes : 0;
      teu += boxes * instance_.types[line.type].teu;
      weight += boxes * line.weight;
    }
    on_legs(RowKind::kTeu, kNone, teu);
    on_legs(RowKind::kWeight, kNone, weight);
    on_legs(RowKind::kReeferPlugs, kNone, plugs);
    for (const Line& line : instance_.lines_of(load)) on_legs(RowKind::kSlots, line.type, step_of(line));
    use(resources_.row(RowKind::kMaxMoves, load.origin_call), moves);
    use(resources_.row(RowKind::kMaxMoves, load.destination_call), moves);
    use(resources_.row(RowKind::kWeightLoaded, load.origin_call), weight);
    use(resources_.row(RowKind::kWeightDischarged, load.destination_call), weight);
  }

  void add_load(Index index) {
    const Load& load = instance_.loads[index];
    if (load.acceptance == Acceptance::kMandatory) {
      for_each_use(load, 1, [&](int row, double amount) {
        if (row == kNone) return;
        program().row_lower[row] -= amount;
        program().row_upper[row] -= amount;
      });
      return;
    }
    const Boxes steps = instance_.steps(load);
    for_each_use(load, steps, [&](int row, double amount) { push(row, amount); });
    Money margin = 0;
    Boxes boxes = 0;
    for (const Line& line : instance_.lines_of(load)) {
      margin += line.margin;
      boxes += line.quantity / steps;
    }
    const auto most = static_cast<double>(steps);
    program().close_column(margin / most, 0, most, network_.integrality != Integrality::kRelaxed);
    network_.loads.push_back(index);
    network_.step_boxes.push_back(static_cast<double>(boxes));
  }

  const Instance& instance_;
  Events events_;
  Network network_;
  CallResources resources_;
};

}  // namespace

Network build_network(const Instance& instance, Integrality integrality) {
  return Builder(instance, integrality).build();
}

}  // namespace linerflow
