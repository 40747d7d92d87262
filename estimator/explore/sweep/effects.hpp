#pragma once

#include <string>
#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// Moves each axis alone, from the design of this number. Constraints do not apply.
std::vector<Effect> effects_around(const SweptResults& results, std::uint64_t design);

/// One value of an axis, short enough for a label.
std::string axis_label(const Axis& axis, std::uint64_t index);

}  // namespace sortscape
