#pragma once

#include "explore/sweep/journal.hpp"
#include "explore/sweep/plan.hpp"

namespace sortscape {

/// Counts the points by what their geometry alone decides, with no simulation.
Tally screen_sweep(const Plan& plan);

}  // namespace sortscape
