#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/svg/plot.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostErrorBars = 250;  // among more points, only the front has them

svg::Sample front_sample(const SummaryPoint& point, Metric x, Metric y, bool with_errors) {
  const auto error = [&](Metric metric) -> std::optional<svg::Range> {
    const std::optional<Interval> interval = reading::confidence(point, metric);
    if (!interval || !with_errors) return std::nullopt;
    return svg::Range{interval->low, interval->high};
  };
  return {point.metrics[x], point.metrics[y], error(x), error(y)};
}

/// The edge of what the points reach in these two metrics alone.
std::vector<svg::Sample> staircase(const SummaryGroup& group, Metric x, Metric y) {
  const double x_sign = info(x).higher_is_better ? -1 : 1;
  const double y_sign = info(y).higher_is_better ? -1 : 1;
  std::vector<std::pair<double, double>> costs;
  for (const SummaryPoint& point : group.points) {
    if (!std::isfinite(point.metrics[x] + point.metrics[y])) continue;
    costs.emplace_back(x_sign * point.metrics[x], y_sign * point.metrics[y]);
  }
  std::sort(costs.begin(), costs.end());
  std::vector<svg::Sample> steps;
  for (const auto& [x_cost, y_cost] : costs) {
    if (!steps.empty() && y_cost >= y_sign * steps.back().y) continue;
    if (!steps.empty()) steps.push_back({x_sign * x_cost, steps.back().y});
    steps.push_back({x_sign * x_cost, y_sign * y_cost});
  }
  if (steps.size() < 2) steps.clear();
  return steps;
}

/// For each family its pale points off the front; then, on top, those on it.
std::vector<svg::Series> family_series(const SweepSummary& summary, Metric x, Metric y) {
  std::vector<svg::Series> series;
  for (const bool on_front : {false, true}) {
    for (const reading::Family& family : reading::families()) {
      series.push_back(
          {.name = std::string(family.name),
           .colour = family.colour,
           .marker = on_front || family.is_baseline() ? family.marker : svg::Marker::Dot,
           .pale = !on_front});
    }
  }
  const std::vector<SummaryPoint>& points = summary.groups.front().points;
  const bool few = points.size() <= kMostErrorBars;
  for (const SummaryPoint& point : points) {
    const std::size_t place =
        reading::family_of(point) + (point.on_front ? reading::families().size() : 0);
    series[place].samples.push_back(front_sample(point, x, y, point.on_front || few));
  }
  return series;
}

/// A published point more than a factor of 3 from every design would squeeze them into a corner.
bool near_designs(const SummaryGroup& group, Metric metric, double value) {
  const auto& points = group.points;
  return std::ranges::any_of(
             points, [&](const SummaryPoint& one) { return value <= 3 * one.metrics[metric]; }) &&
         std::ranges::any_of(
             points, [&](const SummaryPoint& one) { return 3 * value >= one.metrics[metric]; });
}

void add_published(const SummaryGroup& group, Metric x, Metric y, svg::Plot& plot) {
  constexpr std::array kShapes{svg::Marker::Star, svg::Marker::Plus, svg::Marker::Cross};
  for (std::size_t i = 0; i < group.published.size(); ++i) {
    svg::Sample sample{NAN, NAN};
    for (const auto& [metric, value] : group.published[i].metrics) {
      if (metric == x) sample.x = value;
      if (metric == y) sample.y = value;
    }
    if (!near_designs(group, x, sample.x) || !near_designs(group, y, sample.y)) continue;
    plot.series.push_back({group.published[i].label,
                           {sample},
                           i < kShapes.size() ? svg::kInk : "#fff",
                           kShapes[i % kShapes.size()]});
  }
}

svg::Plot front_plot(const SweepSummary& summary, Metric x, Metric y) {
  const SummaryGroup& group = summary.groups.front();
  const SummaryPoint& best = group.points.front();
  svg::Plot plot{
      .x = {reading::titled(x)}, .y = {reading::titled(y)}, .series = family_series(summary, x, y)};
  plot.series.insert(plot.series.begin(), {"front of the two axes", staircase(group, x, y),
                                           svg::kMuted, svg::Marker::None, svg::Join::Dashed});
  plot.series.push_back({fmt::format("Best {}: {}", reading::spoken(summary.rank_by), best.label),
                         {{best.metrics[x], best.metrics[y]}},
                         svg::kInk,
                         svg::Marker::Neighbourhood});
  add_published(group, x, y, plot);
  return plot;
}

}  // namespace

std::string front_figure(const SweepSummary& summary) {
  const SummaryGroup& group = summary.groups.front();
  const std::vector<Metric> metrics = reading::plot_metrics(summary);
  svg::Figure figure{.title = "Pareto front: " + reading::group_name(group),
                     .subtitle = reading::coverage(group) + " Pale points are off the front."};
  const auto has_bars = [&](Metric metric) {
    return reading::confidence(group.points.front(), metric).has_value();
  };
  if (std::ranges::any_of(metrics, has_bars)) figure.subtitle += " Bars: 95% confidence.";
  for (std::size_t i = 1; i < std::min<std::size_t>(metrics.size(), 4); ++i) {
    figure.plots.push_back(front_plot(summary, metrics[i], metrics[0]));
  }
  figure.columns = static_cast<int>(figure.plots.size());
  figure.plot_width = (figure.columns == 1 ? 720.0 : 900.0) / figure.columns;
  figure.plot_height = figure.columns == 3 ? 320 : 380;
  return svg::draw(figure);
}

}  // namespace sortscape
