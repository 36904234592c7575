// The families of generated instances, each before its ships and stocks are tightened.
#pragma once

#include "instances/generate.hpp"
#include "model/random.hpp"

namespace linerflow::generator {

/// Section 4.2 of Teixeira and Cunha (2012): its fleet, stock, cost and margin offered.
[[nodiscard]] Instance make_cuoco(const GeneratorOptions& options, Random& random);
/// Section 4.3 of the same: its sizes, and its TEU and margin a load.
[[nodiscard]] Instance make_cabotage(const GeneratorOptions& options, Random& random);
/// Any size, with ships and stocks in proportion to the demand.
[[nodiscard]] Instance make_network(const GeneratorOptions& options, Random& random);
/// Small, with every optional column in use. May be infeasible.
[[nodiscard]] Instance make_mixed(const GeneratorOptions& options, Random& random);

}  // namespace linerflow::generator
