#include <algorithm>

#include "report/svg/plot.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostEffectRows = 8;

svg::Plot effect_plot(const Digest& digest, const Effect& effect, Metric metric) {
  const std::string_view best =
      reading::unquoted(reading::setting(digest, digest.groups.front().points.front(), effect.key));
  svg::Plot plot{.x = {effect.key}, .y = {.label = reading::titled(metric), .from_zero = true}};
  svg::Series all{.join = svg::Join::Solid};
  svg::Series chosen{
      .name = "the best design's value", .colour = svg::kInk, .marker = svg::Marker::Ring};
  for (std::size_t i = 0; i < effect.values.size(); ++i) {
    const std::string_view value = reading::unquoted(effect.values[i]);
    plot.x.categories.emplace_back(value);
    all.samples.push_back({static_cast<double>(i), effect.metrics[i][metric]});
    if (value == best) chosen.samples.push_back(all.samples.back());
    // A line would suggest an order that names and lists do not have.
    if (value.find_first_not_of("0123456789.e-") != std::string_view::npos)
      all.join = svg::Join::None;
  }
  plot.series = {all, chosen};
  return plot;
}

}  // namespace

std::string effects_figure(const Digest& digest) {
  const DigestGroup& group = digest.groups.front();
  std::vector<Metric> metrics = reading::table_metrics(digest);
  metrics.resize(std::min<std::size_t>(metrics.size(), 4));
  svg::Figure figure{.title = "One parameter at a time, from " + group.points.front().label,
                     .subtitle = reading::group_name(group),
                     .columns = static_cast<int>(metrics.size()),
                     .plot_width = 240,
                     .plot_height = 190};
  std::size_t rows = 0;
  for (const Effect& effect : group.effects) {
    if (effect.values.size() < 2 || ++rows > kMostEffectRows) continue;
    for (const Metric metric : metrics) figure.plots.push_back(effect_plot(digest, effect, metric));
  }
  if (rows == 0)
    figure.subtitle += ". No swept parameter has a second feasible value at this design.";
  if (rows > kMostEffectRows) figure.subtitle += ". report.html has more parameters.";
  return svg::draw(figure);
}

}  // namespace sortscape
