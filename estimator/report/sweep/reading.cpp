#include "report/sweep/reading.hpp"

#include <algorithm>
#include <array>

#include "report/notices.hpp"
#include "sorters/sorter.hpp"

namespace sortscape::reading {
namespace {

/// Appends those of `wanted` that the sweep has and `chosen` lacks, up to a length of `most`.
void add_metrics(const SweepSummary& summary, const std::vector<Metric>& wanted, std::size_t most,
                 std::vector<Metric>& chosen) {
  for (const Metric metric : wanted) {
    if (chosen.size() < most &&
        std::count(summary.metrics.begin(), summary.metrics.end(), metric) > 0 &&
        std::count(chosen.begin(), chosen.end(), metric) == 0) {
      chosen.push_back(metric);
    }
  }
}

}  // namespace

std::string_view setting(const SweepSummary& summary, const SummaryPoint& point,
                         std::string_view key) {
  const auto found = std::find(summary.design_keys.begin(), summary.design_keys.end(), key);
  if (found == summary.design_keys.end()) return {};
  return point.settings.at(found - summary.design_keys.begin());
}

std::optional<Interval> confidence(const SummaryPoint& point, Metric metric) {
  if (!point.accuracy) return std::nullopt;
  if (metric == Metric::MisplacedFraction) return point.accuracy->misplaced_fraction;
  if (metric == Metric::KendallTau) return point.accuracy->kendall_tau;
  if (metric == Metric::Recall) return point.accuracy->recall;
  return std::nullopt;
}

std::vector<Metric> plot_metrics(const SweepSummary& summary) {
  std::vector<Metric> chosen;
  add_metrics(summary, summary.pareto, kMetrics.size(), chosen);
  add_metrics(summary, {Metric::Throughput, Metric::Area}, 2, chosen);
  chosen.resize(std::max<std::size_t>(chosen.size(), 2), summary.rank_by);
  return chosen;
}

std::vector<Metric> table_metrics(const SweepSummary& summary) {
  std::vector<Metric> chosen{summary.rank_by};
  add_metrics(summary, summary.pareto, kMetrics.size(), chosen);
  if (any_leader_errs(summary))
    add_metrics(summary, {Metric::ExpectedBitErrors}, kMetrics.size(), chosen);
  add_metrics(summary,
              {Metric::Throughput, Metric::Area, Metric::Power, Metric::MisplacedFraction,
               Metric::EnergyEfficiency, Metric::Frequency, Metric::CyclesPerNumber},
              7, chosen);
  return chosen;
}

const std::vector<Family>& families() {
  static const std::vector<Family> all = [] {
    using enum svg::Marker;
    constexpr std::array<std::string_view, 6> kColours{svg::kSky,   svg::kBlue,      svg::kOrange,
                                                       svg::kGreen, svg::kVermilion, svg::kPurple};
    constexpr std::array<std::string_view, 7> kOtherColours{
        "#8c959f", "#f0e442", "#332288", "#882255", "#999933", "#44aa99", "#cc6677"};
    constexpr std::array kOtherMarkers{Triangle, Square, Diamond};
    std::vector<Family> list;
    std::size_t others = 0;
    for (const Sorter* sorter : sorters()) {
      for (const std::string_view name : sorter->about.families) {
        if (sorter == sorters().front()) {
          list.push_back({name, kColours[list.size() % kColours.size()]});
          continue;
        }
        list.push_back({name, kOtherColours[others % kOtherColours.size()],
                        kOtherMarkers[others % kOtherMarkers.size()]});
        ++others;
      }
    }
    return list;
  }();
  return all;
}

std::size_t family_of(const SummaryPoint& point) {
  const auto found = std::ranges::find(families(), point.family, &Family::name);
  return found == families().end() ? 0 : found - families().begin();
}

Rivals rivals(const SummaryGroup& group) {
  Rivals found;
  std::vector<bool> seen(families().size());
  for (const SummaryPoint& point : group.points) {
    const std::size_t family = family_of(point);
    if (seen[family]) continue;
    seen[family] = true;
    if (families()[family].is_baseline()) {
      found.baselines.push_back(&point);
    } else if (found.tns == nullptr) {
      found.tns = &point;
    }
  }
  return found;
}

}  // namespace sortscape::reading
