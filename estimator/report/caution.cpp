#include "report/caution.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/table.hpp"

namespace sortscape {

std::string caution_text(const Caution& caution, Metric rank_by) {
  if (caution.best_correct.empty())
    return caution.why + " No feasible design of this sweep is expected to sort correctly.";
  const MetricInfo& metric = info(rank_by);
  return fmt::format("{} The best design that is expected to sort correctly is {} ({}: {}{}{}).",
                     caution.why, caution.best_correct, metric.label,
                     significant(caution.its_score), metric.unit.empty() ? "" : " ", metric.unit);
}

std::string best_correct_text(const SummaryGroup& group) {
  if (!group.caution) return "the same";
  return group.caution->best_correct.empty() ? "none" : group.caution->best_correct;
}

bool any_leader_errs(const SweepSummary& summary) {
  return std::ranges::any_of(summary.groups,
                             [](const SummaryGroup& group) { return group.caution.has_value(); });
}

}  // namespace sortscape
