#pragma once

#include <string>

#include "explore/sweep/results.hpp"
#include "explore/sweep/selection.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// What the reports show of one group.
SummaryGroup describe(const GroupResults& results, const Selection& selection,
                      const std::optional<Entry>& best_correct);

/// Nothing if the leader is expected to sort correctly.
std::optional<Caution> caution_about(const GroupResults& results, const Entry& leader,
                                     const std::optional<Entry>& best_correct);

// Different for any two workloads, or technologies, of the plan.
std::string workload_name(const Plan& plan, std::uint64_t workload);
std::string technology_name(const Plan& plan, std::uint64_t technology);

}  // namespace sortscape
