#pragma once

#include "model/activity.hpp"
#include "model/bill.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/logic_technology.hpp"

namespace sortscape {

/// Adds the digital periphery, which is what the Verilog holds: its components, and its steps of
/// the longest path. No long wires: those depend on the floor plan.
void add_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
               Bill& bill);

/// Says where a design lies outside the range that synthesis checked.
Warnings logic_warnings(const Geometry& geometry, const Activity& activity);

}  // namespace sortscape
