#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/svg/plot.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

svg::Sample front_sample(const DigestPoint& point, Metric x, Metric y) {
  const auto error = [&](Metric metric) -> std::optional<svg::Range> {
    const std::optional<Interval> interval = reading::confidence(point, metric);
    if (!interval || !point.on_front) return std::nullopt;
    return svg::Range{interval->low, interval->high};
  };
  return {point.metrics[x], point.metrics[y], error(x), error(y)};
}

/// The edge of what the points reach in these two metrics alone.
std::vector<svg::Sample> staircase(const DigestGroup& group, Metric x, Metric y) {
  const double x_sign = info(x).higher_is_better ? -1 : 1;
  const double y_sign = info(y).higher_is_better ? -1 : 1;
  std::vector<std::pair<double, double>> costs;
  for (const DigestPoint& point : group.points) {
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

/// For each family a pale crowd off the front; then, on top, its front or all of a baseline.
std::vector<svg::Series> family_series(const Digest& digest, Metric x, Metric y) {
  const std::size_t families = reading::kFamilies.size();
  std::vector<svg::Series> series(2 * families);
  for (const DigestPoint& point : digest.groups.front().points) {
    const std::size_t family = reading::family_of(digest, point);
    const bool stands_out = point.on_front || reading::kFamilies[family].is_baseline();
    series[family + (stands_out ? families : 0)].samples.push_back(front_sample(point, x, y));
  }
  for (std::size_t i = 0; i < families; ++i) {
    const reading::Family& family = reading::kFamilies[i];
    svg::Series& crowd = series[i];
    svg::Series& front = series[families + i];
    crowd.colour = front.colour = family.colour;
    crowd.marker = svg::Marker::Dot;
    front.marker = family.marker;
    (front.samples.empty() ? crowd : front).name =
        std::string(family.name) + (family.is_baseline() ? " (baseline)" : "");
  }
  return series;
}

void add_published(const DigestGroup& group, Metric x, Metric y, svg::Plot& plot) {
  constexpr std::array kShapes{svg::Marker::Star, svg::Marker::Plus, svg::Marker::Cross};
  for (std::size_t i = 0; i < group.published.size(); ++i) {
    svg::Sample sample{NAN, NAN};
    for (const auto& [metric, value] : group.published[i].metrics) {
      if (metric == x) sample.x = value;
      if (metric == y) sample.y = value;
    }
    if (!std::isfinite(sample.x + sample.y)) continue;
    plot.series.push_back({"Published: " + group.published[i].label,
                           {sample},
                           i < kShapes.size() ? svg::kInk : "#fff",
                           kShapes[i % kShapes.size()]});
  }
}

svg::Plot front_plot(const Digest& digest, Metric x, Metric y) {
  const DigestGroup& group = digest.groups.front();
  const DigestPoint& best = group.points.front();
  svg::Plot plot{
      .x = {reading::titled(x)}, .y = {reading::titled(y)}, .series = family_series(digest, x, y)};
  plot.series.push_back({"front of the two axes", staircase(group, x, y), svg::kMuted,
                         svg::Marker::None, svg::Join::Dashed});
  plot.series.push_back({fmt::format("Best {}: {}", reading::spoken(digest.rank_by), best.label),
                         {{best.metrics[x], best.metrics[y]}},
                         svg::kInk,
                         svg::Marker::Ring});
  add_published(group, x, y, plot);
  return plot;
}

}  // namespace

std::string front_figure(const Digest& digest) {
  const DigestGroup& group = digest.groups.front();
  const std::vector<Metric> metrics = reading::plot_metrics(digest);
  svg::Figure figure{.title = "Pareto front: " + reading::group_name(group),
                     .subtitle = reading::coverage(group) + " Pale dots are off the front."};
  for (std::size_t i = 1; i < std::min<std::size_t>(metrics.size(), 4); ++i) {
    figure.plots.push_back(front_plot(digest, metrics[i], metrics[0]));
  }
  figure.columns = static_cast<int>(figure.plots.size());
  figure.plot_width = (figure.columns == 1 ? 720.0 : 900.0) / figure.columns;
  figure.plot_height = figure.columns == 3 ? 320 : 380;
  return svg::draw(figure);
}

}  // namespace sortscape
