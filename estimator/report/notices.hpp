#pragma once

#include <string>

#include "config/config.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

std::string sentence(const Notice& notice);
/// Each sentence once.
Warnings sentences(const Notices& notices);

/// "no heap was synthesised in this library"
std::string gap_text(const CheckGap& gap);
/// "hybrid with group_rows"
std::string circuit_name(const CircuitKind& kind);

/// "row numbers from a stream, 10 sorts per write"
std::string job_label(const Config& config);

/// Why the leader is expected to err, and then the best design that is not.
std::string caution_text(const Caution& caution, Metric rank_by);
/// For a table of groups: the best design that is expected to sort correctly.
std::string best_correct_text(const SummaryGroup& group);
bool any_leader_errs(const SweepSummary& summary);

}  // namespace sortscape
