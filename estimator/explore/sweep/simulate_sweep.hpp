#pragma once

#include "explore/sweep/outcome_file.hpp"
#include "explore/sweep/plan.hpp"

namespace sortscape {

/// The first phase of a sweep: simulates each of the shard's cycle behaviours once on each
/// workload, from where `outcomes` ends.
void simulate_sweep(const Plan& plan, Shard shard, OutcomeFile& outcomes, const Progress& progress);

}  // namespace sortscape
