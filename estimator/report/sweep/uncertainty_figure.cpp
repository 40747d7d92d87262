#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "report/svg/scale.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

/// Named rows over one horizontal axis of a metric.
class RowChart {
 public:
  static constexpr double kLeft = 290;
  static constexpr double kRight = 700;

  RowChart(svg::Canvas& canvas, double top, std::string_view title, std::size_t rows, Metric metric,
           const std::vector<double>& values)
      : canvas_(canvas),
        scale_({.spacing = svg::Spacing::Linear}, values, 6),
        y_(top),
        bottom_(top + kRow * static_cast<double>(rows) + 14) {
    canvas.text({kLeft, top}, title, {.bold = true});
    for (const svg::Tick& tick : scale_.ticks()) {
      rule(tick.value, {svg::kGrid});
      canvas.text({x(tick.value), bottom_ + 15}, tick.label,
                  {.anchor = svg::Anchor::Middle, .size = 11});
    }
    canvas.line({kLeft, bottom_}, {kRight, bottom_}, {});
    canvas.text({(kLeft + kRight) / 2, bottom_ + 33}, reading::titled(metric),
                {.anchor = svg::Anchor::Middle});
  }

  double x(double value) const {
    return std::isfinite(value) ? std::lerp(kLeft, kRight, scale_.fraction(value)) : kLeft;
  }

  /// A vertical line through the rows to come.
  void rule(double value, const svg::Stroke& stroke) {
    canvas_.line({x(value), y_ + 8}, {x(value), bottom_}, stroke);
  }

  /// Returns the y of the row's middle.
  double add_row(std::string_view name) {
    y_ += kRow;
    canvas_.text({kLeft - 8, y_ + 4}, svg::fit_text(name, kLeft - 18),
                 {.anchor = svg::Anchor::End});
    return y_;
  }

  double end() const { return bottom_ + 44; }

 private:
  static constexpr double kRow = 22;

  svg::Canvas& canvas_;
  svg::Scale scale_;
  double y_;
  double bottom_;
};

double draw_contenders(svg::Canvas& canvas, double top, const Uncertainty& uncertainty) {
  const Metric metric = uncertainty.metric;
  std::vector<double> values;
  for (const Contender& one : uncertainty.contenders) {
    values.insert(values.end(), {one.band.low[metric], one.nominal[metric], one.band.high[metric]});
  }
  RowChart chart(canvas, top, "Nominal value and 5 to 95% interval", uncertainty.contenders.size(),
                 metric, values);
  const double shares_left = RowChart::kRight + 24;
  canvas.text({shares_left, top}, "Comes first", {.bold = true});
  for (const Contender& one : uncertainty.contenders) {
    const double y = chart.add_row(one.label);
    canvas.line({chart.x(one.band.low[metric]), y}, {chart.x(one.band.high[metric]), y},
                {svg::kSky, 6});
    canvas.markers(std::array{svg::Position{chart.x(one.nominal[metric]), y}}, svg::Marker::Circle,
                   svg::kInk);
    const double end = shares_left + (one.first_share > 0 ? 90 * one.first_share : 0);
    canvas.box({shares_left, y - 7}, {end, y + 7}, svg::kGreen);
    canvas.text({end + 4, y + 4}, reading::percent(one.first_share), {.size = 11});
  }
  return chart.end();
}

double draw_tornado(svg::Canvas& canvas, double top, const Uncertainty& uncertainty) {
  const auto shown = std::span(uncertainty.sensitivities)
                         .first(std::min<std::size_t>(uncertainty.sensitivities.size(), 10));
  const double nominal = uncertainty.contenders.front().nominal[uncertainty.metric];
  std::vector<double> values{nominal};
  for (const Sensitivity& one : shown) values.insert(values.end(), {one.at_low, one.at_high});
  RowChart chart(canvas, top, "The technology values that move the first design most", shown.size(),
                 uncertainty.metric, values);
  chart.rule(nominal, {});
  for (const Sensitivity& one : shown) {
    // Half a row each, as both ends may move the metric the same way.
    const double y = chart.add_row(one.key);
    canvas.box({chart.x(nominal), y - 8}, {chart.x(one.at_low), y}, svg::kBlue);
    canvas.box({chart.x(nominal), y}, {chart.x(one.at_high), y + 8}, svg::kOrange);
  }
  svg::Position key{RowChart::kRight + 24, top + 16};
  for (const auto& [colour, name] :
       {std::pair{svg::kBlue, "at its range's low end"}, {svg::kOrange, "at its high end"}}) {
    canvas.box(key, {key.x + 12, key.y + 9}, colour);
    canvas.text({key.x + 17, key.y + 8}, name, {.size = 11});
    key.y += 18;
  }
  return chart.end();
}

}  // namespace

std::string uncertainty_figure(const SummaryGroup& group, const Uncertainty& uncertainty) {
  svg::Canvas canvas(870);
  double y = canvas.heading("How sure the ranking is",
                            fmt::format("{}; {} samples of the technology's ranges",
                                        reading::group_name(group), uncertainty.samples));
  if (uncertainty.contenders.empty()) return canvas.finish(y);
  y = draw_contenders(canvas, y + 20, uncertainty);
  if (!uncertainty.sensitivities.empty()) y = draw_tornado(canvas, y + 22, uncertainty);
  return canvas.finish(y);
}

}  // namespace sortscape
