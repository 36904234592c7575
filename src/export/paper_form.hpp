// The arc form of Teixeira and Cunha (2012), equations (1) to (17), built without the network that the methods share.
//
// Columns:  Y  a whole or mandatory load is carried        (2), (13), (14)
//           F  the fraction carried of a partial load      (3), (15)
//           Q  the boxes of one type carried for a load    (16)
//           X  the carrier's full boxes on an arc (4), and XS the shipper's (5)
//           V  the empty boxes on an arc                   (17)
//
// A port has a node in every period. A ship has one on arrival at each call and one on departure, rather than one a
// period, because it may make two calls in a period. A row's name starts with its equation, as in c7_teu; limits that
// the paper does not have carry no number.
#pragma once

#include "export/formulation.hpp"

namespace linerflow {

[[nodiscard]] NamedProgram paper_form(const Instance& instance, Integrality integrality);

}  // namespace linerflow
