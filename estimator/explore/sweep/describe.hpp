#pragma once

#include <string>

#include "explore/sweep/results.hpp"
#include "explore/sweep/selection.hpp"
#include "model/digest.hpp"

namespace sortscape {

/// What the reports show of one group.
DigestGroup describe(const GroupResults& results, const Selection& selection);

// Different for any two workloads, or technologies, of the plan.
std::string workload_name(const Plan& plan, std::uint64_t workload);
std::string technology_name(const Plan& plan, std::uint64_t technology);

}  // namespace sortscape
