#include "instances/generate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "instances/families.hpp"
#include "model/errors.hpp"

namespace linerflow {
namespace {

void require_within(const char* name, std::optional<double> value, double low, double high) {
  if (!value || (*value >= low && *value <= high)) return;
  throw InputError(fmt::format("{} must be from {} to {}, not {}", name, low, high, *value));
}

void check_ranges(const GeneratorOptions& options) {
  require_within("loads", options.loads, 0, 2'000'000);
  require_within("ports", options.ports, 2, 1000);
  require_within("ships", options.ships, 1, 1500);
  require_within("types", options.types, 1, 24);
  require_within("horizon", options.horizon, 1, 366);
  require_within("the partial share", options.partial_share, 0, 1);
  require_within("the shipper share", options.shipper_share, 0, 1);
  require_within("imbalance", options.imbalance, 0, 1);
  require_within("ship tightness", options.ship_tightness, 0.01, 100);
  require_within("stock tightness", options.stock_tightness, 0.01, 100);
}

Instance make_family(const GeneratorOptions& options) {
  Random random(Random(options.seed).next());
  if (options.family == "network") return generator::make_network(options, random);
  if (options.family == "mixed") return generator::make_mixed(options, random);
  if (options.family != "cuoco" && options.family != "cabotage") {
    throw InputError("the family must be cuoco, cabotage, network or mixed");
  }
  if (options.ports || options.ships) {
    throw InputError(options.family + " has the paper's ports and ships: to set them, use the family network");
  }
  return options.family == "cuoco" ? generator::make_cuoco(options, random) : generator::make_cabotage(options, random);
}

void tighten(Instance& instance, const GeneratorOptions& options) {
  const auto shrink = [&](LegLimits& limits) {
    for (double* limit : {&limits.teu, &limits.weight, &limits.empty_teu, &limits.reefer_plugs}) {
      *limit = std::round(*limit / options.ship_tightness);
    }
  };
  for (Ship& ship : instance.ships) shrink(ship.limits);
  for (Call& call : instance.calls) shrink(call.leg);
  for (PortType& row : instance.port_types) {
    row.stock = std::llround(static_cast<double>(row.stock) / options.stock_tightness);
  }
}

/// Raises the limits of the legs that the mandatory loads would overfill.
void fit_mandatory_loads(Instance& instance) {
  std::vector<Teu> teu(instance.calls.size());
  std::vector<Tonnes> weight(instance.calls.size());
  for (const Load& load : instance.loads) {
    if (load.acceptance != Acceptance::kMandatory) continue;
    for (const Line& line : instance.lines_of(load)) {
      for (Index leg = load.origin_call; leg < load.destination_call; ++leg) {
        teu[leg] += static_cast<double>(line.quantity) * instance.types[line.type].teu;
        weight[leg] += static_cast<double>(line.quantity) * line.weight;
        LegLimits& limits = instance.calls[leg].leg;
        limits.teu = std::max(limits.teu, teu[leg]);
        limits.weight = std::max(limits.weight, std::ceil(weight[leg]));
      }
    }
  }
}

}  // namespace

Instance generate(const GeneratorOptions& options) {
  check_ranges(options);
  Instance instance = make_family(options);
  instance.name = fmt::format("{}-{}-{}", options.family, options.loads, options.seed);
  tighten(instance, options);
  if (options.family != "mixed") fit_mandatory_loads(instance);
  return instance;
}

}  // namespace linerflow
