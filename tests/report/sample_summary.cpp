#include "report/sample_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sortscape::test {
namespace {

/// From 0 to 1, and different for each pair of arguments.
double scatter_of(int index, int salt) {
  return std::fmod(std::abs(std::sin(index * 12.9898 + salt * 78.233)) * 43758.5453, 1.0);
}

Breakdown sample_breakdown(int index, const Metrics& metrics, const std::string& suffix) {
  Breakdown breakdown;
  int part = 0;
  for (const char* name : {"1T1R array", "digit selector", "digit processor", "status registers",
                           "LIFO", "number exclusion", "min and load checks", "output encoder",
                           "cross-array processor", "slice FIFOs", "clock"}) {
    ++part;
    breakdown.components.push_back({name + suffix,
                                    metrics[Metric::Area] * scatter_of(index, part) / 5.5,
                                    metrics[Metric::Power] * scatter_of(index, -part) / 5.5});
  }
  for (const char* name : {"clock to output", "word line", "sense", "all-0/all-1 check",
                           "number exclusion", "setup"}) {
    breakdown.critical_path.push_back({name + suffix, scatter_of(index, ++part)});
  }
  return breakdown;
}

SummaryPoint sample_point(int index, const std::string& suffix) {
  const std::string algorithm =
      index >= 1 && index <= 3 ? std::array{"bts", "column-skip", "merge"}[index - 1] : "tns";
  const int k = 1 + index % 8;
  const int banks = 1 << (index / 8 % 4);
  const int bits = 1 + index / 32 % 3;
  const bool sliced = index / 96 % 2 == 1;
  SummaryPoint point{
      .label = fmt::format("{} k={} banks={} b={} #{}{}", algorithm, k, banks, bits, index, suffix),
      .settings = {'"' + algorithm + '"', std::to_string(k), std::to_string(banks),
                   sliced ? "[8, 24]" : "[]", std::to_string(bits)}};
  point.family = algorithm != "tns" ? algorithm : sliced ? "bit-slice" : "basic TNS";
  Metrics& m = point.metrics;
  for (std::size_t i = 0; i < m.values.size(); ++i)
    m.values[i] = 1 + 100 * scatter_of(index, 30 + static_cast<int>(i));
  m[Metric::Throughput] =
      (algorithm == "tns" ? 40 : 4) * bits * (sliced ? 1.7 : 1) * (1 + scatter_of(index, 20));
  m[Metric::Area] = 0.004 * (k + 3) * bits * (sliced ? 6 : 1) * (1 + scatter_of(index, 21));
  m[Metric::Power] = m[Metric::Area] * 60 * (1 + scatter_of(index, 22));
  m[Metric::Fom] = std::pow(m[Metric::Throughput], 3) / m[Metric::Area] / m[Metric::Power] / 1000;
  const double misplaced = m[Metric::MisplacedFraction] = (bits - 1) * 0.1 * scatter_of(index, 23);
  point.accuracy = Accuracy{.misplaced_fraction = {misplaced, 0.8 * misplaced, 1.2 * misplaced}};
  point.breakdown = sample_breakdown(index, m, suffix);
  return point;
}

void rank_sample(std::vector<SummaryPoint>& points) {
  std::sort(points.begin(), points.end(), [](const SummaryPoint& a, const SummaryPoint& b) {
    return a.metrics[Metric::Fom] > b.metrics[Metric::Fom];
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i].rank = i + 1;
    points[i].on_front = i < 5 || i % 7 == 0;
  }
}

Uncertainty sample_uncertainty(const std::vector<SummaryPoint>& points, const std::string& suffix) {
  Uncertainty study{.samples = 200};
  for (std::size_t i = 0; i < std::min<std::size_t>(points.size(), 4); ++i) {
    Contender one{points[i].label,
                  points[i].metrics,
                  {points[i].metrics, points[i].metrics},
                  0.4 - 0.1 * static_cast<double>(i)};
    for (double& value : one.band.low.values) value *= 0.7;
    for (double& value : one.band.high.values) value *= 1.4;
    study.contenders.push_back(one);
  }
  const double fom = points[0].metrics[Metric::Fom];
  study.sensitivities = {{"sense.delay" + suffix, 1.4 * fom, 0.7 * fom},
                         {"logic.utilization", 0.9 * fom, 1.1 * fom}};
  return study;
}

SummaryGroup sample_group(int index, int size, const std::string& suffix) {
  SummaryGroup group{
      .workload = fmt::format("data set {}{}", index / 2, suffix),
      .technology = (index % 2 == 0 ? "paper" : "rram-28nm") + suffix,
      .config = "tech = \"paper\"\n",
      .feasible = static_cast<std::uint64_t>(size),
      .limits = "The LIFO takes 40% of its area." + suffix,
      .published = {{"Paper: multi-level" + suffix,
                     {{Metric::Throughput, 186.8}, {Metric::Area, 0.072}}}},
      .assumed_values = {{"sense.delay" + suffix, "1 ns", "assumed", "a guess" + suffix}},
      .warnings = {"4-bit cells are unproven" + suffix}};
  for (int i = 0; i < size; ++i) group.points.push_back(sample_point(i + index * size, suffix));
  Effect effect{.key = "design.k"};
  for (int i = 0; i < std::min(size, 8); ++i) {
    effect.values.push_back(group.points[i].settings[1]);
    effect.metrics.push_back(group.points[i].metrics);
  }
  group.effects = {effect,
                   {"design.slices",
                    {"[]", "[8, 24]" + suffix},
                    {group.points[0].metrics, group.points.back().metrics}}};
  rank_sample(group.points);
  group.front_size = std::count_if(group.points.begin(), group.points.end(),
                                   [](const SummaryPoint& point) { return point.on_front; });
  if (size > 1)
    group.lead = group.points[0].metrics[Metric::Fom] / group.points[1].metrics[Metric::Fom];
  group.uncertainty = sample_uncertainty(group.points, suffix);
  return group;
}

}  // namespace

SweepSummary sample_summary(int groups, int points_per_group, const std::string& suffix) {
  const std::uint64_t feasible = static_cast<std::uint64_t>(groups) * points_per_group;
  SweepSummary summary{.title = "sample.toml" + suffix,
                       .version = "1.0.0",
                       .pareto = {Metric::Throughput, Metric::Area, Metric::MisplacedFraction},
                       .design_keys = {"design.algorithm", "design.k", "design.banks",
                                       "design.slices", "design.bits_per_digit"},
                       .swept_keys = {"design.k", "design.banks" + suffix},
                       .constraints = {"area_mm2 <= 10"},
                       .points = feasible + 7,
                       .feasible = feasible,
                       .equivalent = 3,
                       .rejected = {{"too many rows a bank" + suffix, 4}},
                       .group_count = static_cast<std::uint64_t>(groups),
                       .summaries = {{"1024 x u32",
                                      "paper",
                                      {"a" + suffix, "b"},
                                      {{"first" + suffix, 2.5}, {"second", 1.5}}}}};
  for (std::size_t i = 0; i < kMetrics.size(); ++i)
    summary.metrics.push_back(static_cast<Metric>(i));
  for (int i = 0; i < groups; ++i)
    summary.groups.push_back(sample_group(i, points_per_group, suffix));
  return summary;
}

}  // namespace sortscape::test
