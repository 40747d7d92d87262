// What the page, the Markdown and the figures all pick out of a summary, so that they agree.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/sweep_summary.hpp"
#include "report/svg/canvas.hpp"
#include "report/sweep/wording.hpp"

namespace sortscape::reading {

/// The point's TOML value for a design key; empty if the summary lacks the key.
std::string_view setting(const SweepSummary& summary, const SummaryPoint& point,
                         std::string_view key);

/// The 95% confidence interval, for the metrics that Monte Carlo runs give.
std::optional<Interval> confidence(const SummaryPoint& point, Metric metric);

/// The front's metrics, made up to two for a plot. The first is the vertical one.
std::vector<Metric> plot_metrics(const SweepSummary& summary);

/// A table's columns: the ranking metric, the front's, then the usual ones.
std::vector<Metric> table_metrics(const SweepSummary& summary);

/// Designs that share a colour and a marker: one of the paper's strategies, or another sorter.
struct Family {
  std::string_view name;
  std::string_view colour;
  svg::Marker marker = svg::Marker::Circle;

  bool is_baseline() const { return marker != svg::Marker::Circle; }
};

/// Those of every sorter, in the order of the list of sorters.
const std::vector<Family>& families();

/// An index into families().
std::size_t family_of(const SummaryPoint& point);

/// The best TNS design, and the best of each baseline in the group.
struct Rivals {
  const SummaryPoint* tns = nullptr;
  std::vector<const SummaryPoint*> baselines{};
};
Rivals rivals(const SummaryGroup& group);

}  // namespace sortscape::reading
