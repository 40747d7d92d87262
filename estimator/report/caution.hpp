#pragma once

#include <string>

#include "model/sweep_summary.hpp"

namespace sortscape {

/// Why the leader is expected to err, and then the best design that is not.
std::string caution_text(const Caution& caution, Metric rank_by);

/// For a table of groups: the best design that is expected to sort correctly.
std::string best_correct_text(const SummaryGroup& group);

bool any_leader_errs(const SweepSummary& summary);

}  // namespace sortscape
