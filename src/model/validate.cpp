#include "model/validate.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/limits.hpp"
#include "model/validation.hpp"

namespace linerflow {
namespace {

/// Refuses at once an instance whose tables by type would not fit in memory.
void check_size(const Tables& tables, Period horizon, const Diagnostics& diagnostics) {
  const auto rows = [&tables](std::string_view name) { return static_cast<double>(tables[name].rows()); };
  for (const std::string_view name : {"ports", "ships", "calls"}) {
    if (rows(name) * rows("types") <= limits::kPairs) continue;
    diagnostics.fail({name}, fmt::format("{} {} times {} types is above the most allowed, {}", rows(name), name,
                                         rows("types"), limits::kPairs));
  }
  if (rows("ports") * std::max(rows("types"), 1.0) * horizon > limits::kStockCells) {
    diagnostics.fail({}, fmt::format("{} ports times {} types times {} periods is above the most allowed, {}",
                                     rows("ports"), rows("types"), horizon, limits::kStockCells));
  }
}

void check_all_boxes(const Instance& instance, Diagnostics& diagnostics) {
  Boxes boxes = 0;
  for (const Line& line : instance.lines) boxes += line.quantity;
  for (const PortType& port : instance.port_types) boxes += port.stock;
  for (const ShipType& ship : instance.ship_types) boxes += ship.aboard;
  if (static_cast<double>(boxes) <= limits::kAllBoxes) return;
  diagnostics.error({}, fmt::format("loads, stocks and ships hold {} boxes, which is above the most allowed, {}", boxes,
                                    limits::kAllBoxes));
}

}  // namespace

Instance validate(Tables tables, Diagnostics& diagnostics) {
  Validation validation{diagnostics};
  Instance& instance = validation.instance;

  const bool gives_start_date = !tables.settings().at(0, tables.settings().column("start_date")).is_empty();
  CleanTable settings(std::move(tables.settings()), std::nullopt, diagnostics);
  instance.name = settings["name"].name(0);
  instance.horizon = settings["horizon"].as<Period>(0);  // 0 after an error.
  std::optional<Day> first_day;
  if (settings["start_date"].has(0)) {
    first_day = settings["start_date"].as<Day>(0);
    instance.start_date = spell_date(*first_day);
  } else if (gives_start_date) {
    diagnostics.throw_if_errors();  // Every date would be an error too.
  }
  check_size(tables, instance.horizon, diagnostics);

  const auto clean = [&](std::string_view name) { return CleanTable(std::move(tables[name]), first_day, diagnostics); };
  validation.add_types(clean("types"));
  validation.add_ports(clean("ports"));
  validation.add_ships(clean("ships"));
  validation.add_calls(clean("calls"));
  validation.add_port_types(clean("port_types"));
  validation.add_ship_types(clean("ship_types"));
  validation.add_call_types(clean("call_types"));
  validation.add_loads(clean("loads"));
  check_all_boxes(instance, diagnostics);
  diagnostics.throw_if_errors();
  return std::move(instance);
}

Instance validate(Tables tables) {
  Diagnostics diagnostics("instance");
  return validate(std::move(tables), diagnostics);
}

}  // namespace linerflow
