#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/svg/plot.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostEffectRows = 8;

bool moves_any(const Effect& effect, const std::vector<Metric>& metrics) {
  return std::ranges::any_of(effect.metrics, [&](const Metrics& at) {
    return std::ranges::any_of(
        metrics, [&](Metric metric) { return at[metric] != effect.metrics.front()[metric]; });
  });
}

svg::Plot effect_plot(const SweepSummary& summary, const Effect& effect, Metric metric) {
  const std::string best = reading::readable(
      reading::setting(summary, summary.groups.front().points.front(), effect.key));
  svg::Plot plot{.x = {effect.key}, .y = {.label = reading::titled(metric), .from_zero = true}};
  svg::Series all{.join = svg::Join::Solid};
  svg::Series chosen{
      .name = "the best design's value", .colour = svg::kInk, .marker = svg::Marker::Neighbourhood};
  for (std::size_t i = 0; i < effect.values.size(); ++i) {
    const std::string value = reading::readable(effect.values[i]);
    plot.x.categories.emplace_back(value);
    all.samples.push_back({static_cast<double>(i), effect.metrics[i][metric]});
    if (value == best) chosen.samples.push_back(all.samples.back());
    // A line would suggest an order that names and lists do not have.
    if (value.find_first_not_of("0123456789.e-") != std::string::npos) all.join = svg::Join::None;
  }
  plot.series = {all, chosen};
  return plot;
}

}  // namespace

std::string effects_figure(const SweepSummary& summary) {
  const SummaryGroup& group = summary.groups.front();
  std::vector<Metric> metrics = reading::table_metrics(summary);
  metrics.resize(std::min<std::size_t>(metrics.size(), 4));
  svg::Figure figure{.title = "One parameter at a time, from " + group.points.front().label,
                     .subtitle = reading::group_name(group),
                     .columns = static_cast<int>(metrics.size()),
                     .plot_width = 240,
                     .plot_height = 200};
  std::size_t rows = 0;
  std::vector<std::string> idle;
  for (const Effect& effect : group.effects) {
    if (effect.values.size() < 2) continue;
    if (!moves_any(effect, metrics)) {
      idle.push_back(effect.key);
    } else if (++rows <= kMostEffectRows) {
      for (const Metric metric : metrics)
        figure.plots.push_back(effect_plot(summary, effect, metric));
    }
  }
  if (rows > kMostEffectRows) figure.subtitle += ". report.html has more parameters";
  if (!idle.empty()) figure.subtitle += fmt::format(". No effect here: {}", fmt::join(idle, ", "));
  if (rows == 0 && idle.empty())
    figure.subtitle += ". No swept parameter has a second feasible value at this design";
  return svg::draw(figure);
}

}  // namespace sortscape
