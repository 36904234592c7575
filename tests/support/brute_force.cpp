#include "support/brute_force.hpp"

#include <deque>
#include <numeric>

#include "check/check.hpp"

namespace linerflow::testing {
namespace {

/// A choice of how many empties of one type to discharge, or to load, at one call.
struct Lift {
  Index call = kNone;
  Index type = kNone;
  bool loading = false;
  Period period = 0;  ///< In which the port's stock changes.
  int order = 0;
  Boxes boxes = 0;
};

/// Ordered so that each loading follows the ship's earlier lifts, and every discharge that could supply it.
std::vector<Lift> lifts_of(const Instance& instance) {
  std::vector<Lift> lifts;
  for (Index call = 0; call < std::ssize(instance.calls); ++call) {
    const Period landing = std::max(1, instance.landing(call));
    const Period departure = instance.calls[call].departure;
    const int sailing = 2 * departure + 1;
    for (Index type = 0; type < std::ssize(instance.types); ++type) {
      if (instance.lands_empties(call)) lifts.push_back({call, type, false, landing, std::min(2 * landing, sailing)});
      if (instance.carries_empties(call)) lifts.push_back({call, type, true, departure, sailing});
    }
  }
  std::ranges::stable_sort(lifts, {}, &Lift::order);
  return lifts;
}

/// Tries every share of every load with every size of every lift. It skips only plans that lift boxes which are not
/// there, and plans whose margin less their handling and sea costs cannot beat the best: no cost is negative.
class Search {
 public:
  explicit Search(const Instance& instance)
      : instance_(instance), lifts_(lifts_of(instance)), joining_(instance.port_types.size()) {
    plan_.status = Status::kFeasible;
    plan_.accepted.resize(instance.lines.size());
    for (const ShipType& row : instance.ship_types) aboard_.push_back(row.aboard);
    for (std::size_t row = 0; row < joining_.size(); ++row) {
      joining_[row].resize(instance.horizon + 1);
      joining_[row][0] = instance.port_types[row].stock;
    }
  }

  std::optional<Money> run() {
    choose_load(0, 0);
    return best_;
  }

 private:
  std::vector<Boxes>& joining(Index call, Index type) {
    return joining_[instance_.by_type(instance_.calls[call].port, type)];
  }

  /// Sets the load's share, and returns the margin that it earns.
  Money accept(const Load& load, Boxes steps) {
    Money margin = 0;
    for (Index index = load.first_line; index < load.end_line; ++index) {
      const Line& line = instance_.lines[index];
      const Boxes boxes = line.quantity / instance_.steps(load) * steps;
      const Boxes more = boxes - static_cast<Boxes>(plan_.accepted[index]);
      plan_.accepted[index] = static_cast<double>(boxes);
      if (const auto period = instance_.pickup(load)) joining(load.origin_call, line.type)[*period] -= more;
      if (const auto period = instance_.dropoff(load)) joining(load.destination_call, line.type)[*period] += more;
      margin += line.margin * static_cast<double>(boxes) / static_cast<double>(line.quantity);
    }
    return load.acceptance == Acceptance::kMandatory ? 0 : margin;
  }

  void choose_load(std::size_t next, Money ceiling) {
    if (next == instance_.loads.size()) return choose_lift(0, ceiling);
    const Load& load = instance_.loads[next];
    for (Boxes steps = instance_.steps(load); steps >= (load.acceptance == Acceptance::kMandatory ? 1 : 0); --steps) {
      choose_load(next + 1, ceiling + accept(load, steps));
    }
  }

  void choose_lift(std::size_t next, Money ceiling) {
    if (best_ && ceiling <= *best_) return;
    if (next == lifts_.size()) return try_plan();
    Lift& lift = lifts_[next];
    const Call& call = instance_.calls[lift.call];
    const PortType& costs = instance_.port_type(call.port, lift.type);
    std::vector<Boxes>& ashore = joining(lift.call, lift.type);
    Boxes& aboard = aboard_[instance_.by_type(call.ship, lift.type)];
    const Boxes most = lift.loading ? std::accumulate(&ashore[0], &ashore[lift.period] + 1, Boxes{0}) : aboard;
    for (lift.boxes = 0; lift.boxes <= most; ++lift.boxes) {
      const Boxes taken = lift.loading ? lift.boxes : -lift.boxes;
      const Money handling = static_cast<double>(lift.boxes) * (lift.loading ? costs.load_cost : costs.discharge_cost);
      aboard += taken;
      const Money sea = lift.loading ? static_cast<double>(aboard) * instance_.leg_cost(lift.call, lift.type) : 0;
      ashore[lift.period] -= taken;
      choose_lift(next + 1, ceiling - handling - sea);
      aboard -= taken;
      ashore[lift.period] += taken;
    }
  }

  [[nodiscard]] bool runs_out_of_boxes() const {
    for (const std::vector<Boxes>& changes : joining_) {
      Boxes stock = 0;
      for (const Boxes change : changes) {
        stock += change;
        if (stock < 0) return true;
      }
    }
    return false;
  }

  /// One move a box, first in and first out.
  void add_moves(Index ship, Index type) {
    std::deque<Index> origins(instance_.ship_type(ship, type).aboard, kNone);
    for (const Lift& lift : lifts_) {
      if (lift.type != type || instance_.calls[lift.call].ship != ship) continue;
      for (Boxes box = 0; box < lift.boxes; ++box) {
        if (lift.loading) {
          origins.push_back(lift.call);
        } else {
          plan_.empties.push_back({ship, type, origins.front(), lift.call, 1});
          origins.pop_front();
        }
      }
    }
    for (const Index origin : origins) plan_.empties.push_back({ship, type, origin, kNone, 1});
  }

  void try_plan() {
    if (runs_out_of_boxes()) return;
    plan_.empties.clear();
    for (Index ship = 0; ship < std::ssize(instance_.ships); ++ship) {
      for (Index type = 0; type < std::ssize(instance_.types); ++type) add_moves(ship, type);
    }
    const Verdict verdict = check_decisions(instance_, plan_, Integrality::kWholeBoxes);
    if (verdict.valid()) best_ = std::max(best_.value_or(-kUnlimited), verdict.totals.objective());
  }

  const Instance& instance_;
  std::vector<Lift> lifts_;
  std::vector<std::vector<Boxes>> joining_;  ///< By port and type, then by period; period 0 has the first stock.
  std::vector<Boxes> aboard_;                ///< By ship and type.
  Plan plan_;
  std::optional<Money> best_;
};

}  // namespace

bool is_enumerable(const Instance& instance) {
  Boxes boxes = 0;
  for (const PortType& row : instance.port_types) boxes += row.stock;
  for (const ShipType& row : instance.ship_types) boxes += row.aboard;
  for (const Load& load : instance.loads) {
    if (instance.pickup(load) || !instance.dropoff(load)) continue;
    for (const Line& line : instance.lines_of(load)) boxes += line.quantity;
  }
  int legs = 0;
  for (Index call = 0; call < std::ssize(instance.calls); ++call) legs += instance.carries_empties(call) ? 1 : 0;
  return boxes * legs <= 18;
}

std::optional<Money> brute_force(const Instance& instance) { return Search(instance).run(); }

}  // namespace linerflow::testing
