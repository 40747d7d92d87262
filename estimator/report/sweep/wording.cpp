#include "report/sweep/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "report/table.hpp"

namespace sortscape::reading {
namespace {

std::string counted(std::uint64_t value, std::string_view noun) {
  return fmt::format("{} {}{}", count(value), noun, value == 1 ? "" : "s");
}

std::string lead_over_second(const SummaryGroup& group) {
  if (group.feasible < 2) return "It is the only feasible design.";
  if (!group.lead || !std::isfinite(*group.lead)) return "";
  const bool known = group.points.size() > 1 && group.points[1].rank == 2;
  const std::string second = known ? "the second, " + group.points[1].label : "the second";
  if (*group.lead <= 1) return fmt::format("It ties with {}.", second);
  const double excess = 100 * (*group.lead - 1);
  const std::string margin = excess >= 100    ? fmt::format("a factor of {:.3g}", *group.lead)
                             : excess >= 10   ? fmt::format("{:.0f}%", excess)
                             : excess >= 0.01 ? fmt::format("{:.2g}%", excess)
                                              : "less than 0.01%";
  return fmt::format("It leads {}{} by {}.", second, known ? "," : "", margin);
}

}  // namespace

std::string readable(std::string_view value) {
  if (value == "[]") return "none";
  if (value.starts_with('[') && value.ends_with(']')) {
    std::string sum(value.substr(1, value.size() - 2));
    std::erase(sum, ' ');
    std::replace(sum.begin(), sum.end(), ',', '+');
    return sum;
  }
  const bool quoted = value.size() > 1 && value.front() == value.back() &&
                      (value.front() == '"' || value.front() == '\'');
  return std::string(quoted ? value.substr(1, value.size() - 2) : value);
}

std::string count(std::uint64_t value) {
  std::string digits = std::to_string(value);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string number(double value) {
  if (!std::isfinite(value)) return "n/a";
  return value >= 999.95 && value < 1e9 ? count(std::llround(value))
                                        : significant(value + 0.0);  // not -0
}

std::string percent(double share) {
  if (!std::isfinite(share)) return "n/a";
  return share > 0 && share < 0.005 ? "<1%" : fmt::format("{:.0f}%", 100 * share);
}

std::string quantity(Metric metric, double value) {
  return number(value) + (info(metric).unit.empty() ? "" : " ") + std::string(info(metric).unit);
}

std::string titled(Metric metric) {
  const MetricInfo& about = info(metric);
  return about.unit.empty() ? std::string(about.label)
                            : fmt::format("{} ({})", about.label, about.unit);
}

std::string spoken(Metric metric) {
  std::string label(info(metric).label);
  if (metric != Metric::Fom && metric != Metric::KendallTau)
    label[0] = static_cast<char>(std::tolower(label[0]));
  return label;
}

std::string group_name(const SummaryGroup& group) {
  return group.workload + ", technology " + group.technology;
}

std::string answer(const SweepSummary& summary, const SummaryGroup& group) {
  std::string text = fmt::format(
      "has the {} {}: {}.", info(summary.rank_by).higher_is_better ? "highest" : "lowest",
      spoken(summary.rank_by),
      quantity(summary.rank_by, group.points.front().metrics[summary.rank_by]));
  if (const std::string lead = lead_over_second(group); !lead.empty()) text += " " + lead;
  if (group.uncertainty && group.uncertainty->contenders.size() > 1) {
    text += fmt::format(
        " With the technology's values drawn from their ranges, it comes first in {} of {}.",
        percent(group.uncertainty->contenders.front().first_share),
        counted(group.uncertainty->samples, "sample"));
  }
  return text;
}

std::string coverage(const SummaryGroup& group) {
  const std::uint64_t held = group.points.size();
  if (held >= group.feasible) {
    return fmt::format("{}, {} on the Pareto front.", counted(held, "feasible design"),
                       count(group.front_size));
  }
  const std::uint64_t front =
      std::count_if(group.points.begin(), group.points.end(),
                    [](const SummaryPoint& point) { return point.on_front; });
  return fmt::format("Thinned to {} of {} feasible designs: {} {} on the Pareto front, and {}.",
                     count(held), count(group.feasible),
                     front >= group.front_size ? "all" : count(front) + " of the",
                     count(group.front_size), counted(held - front, "other"));
}

std::string census(const SweepSummary& summary) {
  std::uint64_t rejected = 0;
  for (const auto& [reason, points] : summary.rejected) rejected += points;
  std::string text = fmt::format("{}: {} feasible, {} the same hardware as another, {} rejected.",
                                 counted(summary.points, "point"), count(summary.feasible),
                                 count(summary.equivalent), count(rejected));
  if (summary.group_count > summary.groups.size()) {
    text += fmt::format(
        " This report shows {} of the {} pairs of a workload and a technology; results.csv has "
        "them all.",
        summary.groups.size(), count(summary.group_count));
  }
  return text;
}

}  // namespace sortscape::reading
