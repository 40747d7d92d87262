#include "report/search_text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "report/json.hpp"
#include "report/notices.hpp"
#include "report/sweep/wording.hpp"
#include "report/sweep_report.hpp"
#include "report/table.hpp"
#include "sorters/keys.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

/// Time, energy and area: end to end, unless only the sort is ranked.
std::array<Metric, 3> costs_shown(const Sweep& sweep) {
  using enum Metric;
  const std::array whole{TotalLatency, TotalEnergy, TotalArea};
  const bool of_job = sweep.rank_by == TotalFom || std::ranges::count(whole, sweep.rank_by) > 0 ||
                      (sweep.states_job() && !end_to_end(sweep.rank_by));
  return of_job ? whole : std::array{Latency, Energy, Area};
}

std::string winner_text(const Optimum& optimum) {
  const Sweep& sweep = optimum.plan.sweep();
  const Result& best = optimum.listed.front();
  const Design& design = best.geometry.design;
  const auto [time, energy, area] = costs_shown(sweep);
  const auto figure = [&](Metric metric) {
    return reading::quantity(metric, best.metrics[metric]);
  };
  const bool in_sram = design_key_named(kMemoryKey.name).of(design) != 0;
  return fmt::format("Best by {}, for {}:\n  {}\n  It is {}{}.\n  It takes {}, {} and {}.\n",
                     reading::spoken(sweep.rank_by),
                     time == Metric::Latency ? "the sort alone" : job_label(sweep.base),
                     design_label(design), sorter_of(design).about.summary,
                     memory_use(design.algorithm) == MemoryUse::Copied ? ""
                     : in_sram                                         ? ", in SRAM"
                                                                       : ", in memristors",
                     figure(time), figure(energy), figure(area)) +
         fmt::format(
             "  Checked parts of the model give {:.0f}% of that area, {:.0f}% of the energy and "
             "{:.0f}% of the clock period.\n",
             100 * optimum.evidence.area, 100 * optimum.evidence.energy,
             100 * optimum.evidence.period);
}

std::string sorters_text(const Optimum& optimum) {
  const Sweep& sweep = optimum.plan.sweep();
  const std::array costs = costs_shown(sweep);
  std::vector<Metric> metrics(costs.begin(), costs.end());
  add_new(metrics, {sweep.rank_by});
  std::vector<TableRow> rows{{"Best of each sorter"}};
  for (const Metric metric : metrics)
    rows[0].emplace_back(info(metric).unit.empty() ? info(metric).name : info(metric).unit);
  std::string none;
  for (const SorterFound& sorter : optimum.sorters) {
    if (!sorter.best) {
      if (sorter.nearest || sorter.limit != &kNoQueue)
        none += fmt::format("  no {}: {}\n", sorter.name, why_none(sorter));
      continue;
    }
    TableRow& row = rows.emplace_back(TableRow{design_label(sorter.best->geometry.design)});
    for (const Metric metric : metrics) row.push_back(significant(sorter.best->metrics[metric]));
  }
  return "\n" + text_table(rows, "l" + std::string(metrics.size(), 'r')) + none;
}

/// The sentences of the notes of these kinds.
template <typename... Kind>
std::string notes_text(const Notices& notes, std::string_view indent = "") {
  std::string text;
  for (const Notice& note : notes) {
    if ((std::holds_alternative<Kind>(note) || ...))
      text += fmt::format("{}{}\n", indent, printable(sentence(note)));
  }
  return text;
}

}  // namespace

std::string optimum_text(const Optimum& optimum) {
  using namespace notice;
  const SummaryGroup& group = optimum.collected.summary.groups.at(0);
  const std::string others = notes_text<WinnerFrom>(group.notes, "  ");
  const bool has_one_sample = std::ranges::any_of(group.notes, [](const Notice& note) {
    return std::holds_alternative<Fact>(note) && std::get<Fact>(note) == Fact::OneSample;
  });
  return printable(reading::group_name(group)) + "\n" + input_text(optimum.reading) +
         notes_text<Defaults, PinnedKeys>(group.notes, "  ") + winner_text(optimum) +
         (group.caution
              ? "  Caution: " + caution_text(*group.caution, optimum.plan.sweep().rank_by) + "\n"
              : "") +
         (others.empty()
              ? ""
              : "Best end to end, if workload.source says how the numbers get there:\n" + others) +
         sorters_text(optimum) + (group.uncertainty ? contenders_text(*group.uncertainty) : "") +
         (has_one_sample ? sentence(Fact::OneSample) + "\n" : "") +
         notes_text<HeldOut, Slowdowns>(group.notes);
}

std::string why_none(const SorterFound& sorter) {
  if (!sorter.nearest)
    return std::string(sorter.limit != nullptr ? sorter.limit->reason : "not reached");
  return fmt::format("the nearest has {:.3g}, against {}", sorter.nearest->second,
                     sorter.nearest->first.text());
}

std::string infeasible_text(const Optimum& optimum) {
  std::string text = optimum.interrupted ? "interrupted before a feasible design was found"
                                         : "no feasible design was found";
  for (const SorterFound& sorter : optimum.sorters)
    text += fmt::format("\n  {}: {}", sorter.name, why_none(sorter));
  return text;
}

}  // namespace sortscape
