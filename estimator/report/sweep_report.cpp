#include "report/sweep_report.hpp"

#include <utility>

#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"
#include "report/sweep/verdict.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostPageBytes = 5'000'000;

/// Drops every second point of those off the front or, with `of_front`, of those on it. The first
/// ten and each family's best stay. Returns whether any point went.
bool halve_points(SweepSummary& summary, bool of_front) {
  bool any = false;
  for (SummaryGroup& group : summary.groups) {
    std::vector<char> seen(reading::families().size());
    std::vector<SummaryPoint> kept;
    bool drop = false;
    for (SummaryPoint& point : group.points) {
      const bool leads = !std::exchange(seen[reading::family_of(point)], true);
      const bool spare = point.on_front == of_front && !leads && kept.size() >= 10;
      if (spare) drop = !drop;
      if (!spare || !drop) kept.push_back(std::move(point));
    }
    any = any || kept.size() < group.points.size();
    group.points = std::move(kept);
  }
  return any;
}

}  // namespace

std::vector<ReportFile> report_files(const SweepSummary& summary) {
  const SummaryGroup& first = summary.groups.at(0);
  StoredSummary stored = store_summary(summary);
  // Every file shows what is stored, so that `sortscape report` gives the same bytes.
  if (!stored.exact) return report_files(parse_summary(stored.json, "report.json"));
  std::vector<ReportFile> files;
  std::string maps;
  for (const WinnerMap& map : summary.maps) {
    files.push_back({map_file(files.size()),
                     (map.searched ? verdict_figure : map_figure)(map, summary.rank_by)});
    maps += files.back().bytes;
  }
  std::string page =
      report_page(summary.title, stored.json, maps, searched_map(summary) != nullptr);
  if (page.size() >= kMostPageBytes) {
    SweepSummary thinner = summary;
    if (halve_points(thinner, false) || halve_points(thinner, true)) return report_files(thinner);
  }

  files.push_back({"report.json", std::move(stored.json)});
  files.push_back({"report.html", std::move(page)});
  files.push_back({"report.md", report_markdown(summary)});
  files.push_back({"front.svg", front_figure(summary)});
  files.push_back({"breakdown.svg", breakdown_figure(first)});
  files.push_back({"effects.svg", effects_figure(summary)});
  if (first.uncertainty)
    files.push_back({"uncertainty.svg", uncertainty_figure(first, *first.uncertainty)});
  return files;
}

}  // namespace sortscape
