#include <array>
#include <cmath>

#include "instances/bookings.hpp"
#include "instances/families.hpp"

namespace linerflow::generator {
namespace {

constexpr double kCoastMiles = 2900;

/// The paper's Table 1 at 0, 100, ..., 1000 loads, a straight line between them, and in proportion beyond.
Money cuoco_margin(int loads) {
  constexpr std::array<Money, 11> kOffered{0,       123'647, 255'939,   390'851,   518'930,  648'994,
                                           779'305, 928'279, 1'052'026, 1'183'551, 1'327'232};
  if (loads >= 1000) return std::round(kOffered.back() * loads / 1000);
  const int row = loads / 100;
  return std::round(kOffered[row] + (kOffered[row + 1] - kOffered[row]) * (loads % 100) / 100);
}

}  // namespace

Instance make_cuoco(const GeneratorOptions& options, Random& random) {
  Draft draft = start_draft(options.horizon.value_or(62), options.types.value_or(1), 10, kCoastMiles, random);
  add_service(draft, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 7, 5, 3, 1}, {{1254, 13'800}}, random);
  add_service(draft, {0, 1, 3, 5, 4, 2}, {{666, 8200}}, random);
  add_service(draft, {5, 6, 8, 9, 7}, {{666, 8200}}, random);
  Instance& instance = draft.instance;
  for (Index port = 0; port < std::ssize(instance.ports); ++port) {
    for (Index type = 0; type < std::ssize(instance.types); ++type) {
      instance.port_types[instance.by_type(port, type)] = {.stock = std::llround(50 * draft.type_shares[type]),
                                                           .load_cost = 2 * instance.types[type].teu};
    }
  }
  add_bookings(draft, {.mean_teu = 2.1, .least_free = 2, .most_free = 4, .rate = 650, .imbalance = 0.5}, options,
               random);
  match_margin(instance, cuoco_margin(options.loads));
  return std::move(instance);
}

Instance make_cabotage(const GeneratorOptions& options, Random& random) {
  constexpr Teu kTeuALoad = 24.347;
  constexpr Money kMarginALoad = 29'914.518;
  Draft draft = start_draft(options.horizon.value_or(31), options.types.value_or(6), 11, kCoastMiles, random);
  add_service(draft, {0, 1, 2, 4, 5, 6, 8, 10, 9, 7, 5, 3, 1}, {{1400, 18'000}, {1400, 18'000}, {1100, 14'000}},
              random);
  add_service(draft, {4, 5, 7, 9, 10, 8, 6}, {{750, 9500}, {650, 8200}, {650, 8200}}, random);
  Instance& instance = draft.instance;
  for (Index port = 0; port < std::ssize(instance.ports); ++port) {
    const Money lift = random.integer(140, 320);
    for (Index type = 0; type < std::ssize(instance.types); ++type) {
      instance.port_types[instance.by_type(port, type)] = {
          .stock = std::llround(draft.type_shares[type] * random.real(30, 700)),
          .load_cost = lift,
          .discharge_cost = lift};
    }
  }
  set_sea_cost(instance, 45);
  const Market market{.under_way = std::min(options.loads, 1000) / 20,
                      .mean_teu = kTeuALoad,
                      .most_lines = 3,
                      .least_free = 1,
                      .most_free = 6,
                      .rate = 800,
                      .rate_a_mile = 0.45,
                      .partial_share = 1,
                      .imbalance = 0.6};
  add_bookings(draft, market, options, random);
  match_teu(instance, std::round(kTeuALoad * options.loads));
  match_margin(instance, std::round(kMarginALoad * options.loads));
  return std::move(instance);
}

}  // namespace linerflow::generator
