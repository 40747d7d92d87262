#include "report/svg/plot.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace sortscape::svg {
namespace {

constexpr double kTickSize = 11;
constexpr double kLongestTick = 70;  // pixels of a slanted label

std::vector<double> extent(const Plot& plot, bool of_x) {
  std::vector<double> values;
  const auto add = [&](double value, const std::optional<Range>& error) {
    values.push_back(value);
    if (error) values.insert(values.end(), {error->low, error->high});
  };
  for (const Series& series : plot.series) {
    for (const Sample& sample : series.samples) {
      if (of_x || plot.diagonal) add(sample.x, sample.x_error);
      if (!of_x || plot.diagonal) add(sample.y, sample.y_error);
    }
  }
  return values;
}

double widest_tick(const Scale& scale) {
  double widest = 0;
  for (const Tick& tick : scale.ticks())
    widest = std::max(widest, text_width(tick.label, kTickSize));
  return widest;
}

/// One plot in its cell of the figure.
class Panel {
 public:
  Panel(Canvas& canvas, const Plot& plot, Position corner, double width, double height)
      : canvas_(canvas),
        plot_(plot),
        x_(plot.x, extent(plot, true), std::max(4, static_cast<int>(width / 60))),
        y_(plot.y, extent(plot, false), std::max(5, static_cast<int>(height / 45))),
        left_(corner.x + std::max(62.0, widest_tick(y_) + 32)),
        right_(corner.x + width - 14),
        top_(corner.y + (plot.title.empty() ? 8 : 26)),
        slanted_(!plot.x.categories.empty() && widest_tick(x_) > std::max(tick_room() - 4, 20.0)),
        bottom_(corner.y + height - 44 -
                (slanted_ ? 0.7 * std::min(widest_tick(x_), kLongestTick) - 4 : 0)) {
    const double middle = (left_ + right_) / 2;
    canvas.text({middle, top_ - 9}, fit_text(plot.title, right_ - left_, 14),
                {.anchor = Anchor::Middle, .size = 13, .bold = true});
    canvas.text({middle, corner.y + height - 11}, fit_text(plot.x.label, right_ - left_),
                {.anchor = Anchor::Middle});
    const std::string y_label = fit_text(plot.y.label, height - 8);
    canvas.text({corner.x + 20, std::max((top_ + bottom_) / 2, corner.y + text_width(y_label) / 2)},
                y_label, {.anchor = Anchor::Middle, .angle = -90});
  }

  void draw() {
    draw_x_ticks();
    for (const Tick& tick : y_.ticks()) {
      const double y = place(0, tick.value).y;
      canvas_.line({left_, y}, {right_, y}, {kGrid});
      canvas_.text({left_ - 5, y + 4}, tick.label, {.anchor = Anchor::End, .size = kTickSize});
    }
    canvas_.line(std::array<Position, 3>{{{left_, top_}, {left_, bottom_}, {right_, bottom_}}}, {});
    if (plot_.diagonal)
      canvas_.line({left_, bottom_}, {right_, top_}, {.colour = kMuted, .dashed = true});
    for (const Series& series : plot_.series) draw_series(series);
  }

 private:
  Position place(double x, double y) const {
    return {std::lerp(left_, right_, x_.fraction(x)), std::lerp(bottom_, top_, y_.fraction(y))};
  }

  double tick_room() const {
    return (right_ - left_) / std::max(1.0, static_cast<double>(x_.ticks().size()));
  }

  void draw_x_ticks() {
    const double needed = slanted_ ? 14 : widest_tick(x_) + 4;
    double free_from = -needed;
    for (const Tick& tick : x_.ticks()) {
      const double x = place(tick.value, 0).x;
      if (plot_.x.categories.empty()) canvas_.line({x, top_}, {x, bottom_}, {kGrid});
      if (x < free_from) continue;
      free_from = x + needed - 0.01;
      if (slanted_) {
        canvas_.text({x + 4, bottom_ + 11}, fit_text(tick.label, kLongestTick, kTickSize),
                     {.anchor = Anchor::End, .size = kTickSize, .angle = -45});
      } else {
        canvas_.text({x, bottom_ + 15}, tick.label, {.anchor = Anchor::Middle, .size = kTickSize});
      }
    }
  }

  void draw_error_bar(Position from, Position to, const Series& series) {
    if (std::hypot(to.x - from.x, to.y - from.y) > 6)
      canvas_.line(from, to, {series.colour, series.pale ? 0.4 : 1});
  }

  void draw_series(const Series& series) {
    std::vector<Position> places;
    for (const auto& [x, y, x_error, y_error] : series.samples) {
      if (!std::isfinite(x) || !std::isfinite(y)) continue;
      places.push_back(place(x, y));
      if (x_error) draw_error_bar(place(x_error->low, y), place(x_error->high, y), series);
      if (y_error) draw_error_bar(place(x, y_error->low), place(x, y_error->high), series);
    }
    if (series.join != Join::None)
      canvas_.line(places, {series.colour, 1.2, series.join == Join::Dashed});
    canvas_.markers(places, series.marker, series.colour, series.pale);
  }

  Canvas& canvas_;
  const Plot& plot_;
  Scale x_;
  Scale y_;
  double left_;
  double right_;
  double top_;
  bool slanted_;
  double bottom_;
};

/// Flows the entries into rows from `top` on, and returns the y below them.
double draw_legend(Canvas& canvas, const std::vector<Plot>& plots, double top) {
  constexpr double kIndent = 20;
  constexpr double kSymbol = 24;
  constexpr double kRow = 21;
  std::set<std::string_view> listed;
  Position next{kIndent, top + 12};
  for (const Plot& plot : plots) {
    for (const Series& series : plot.series) {
      if (series.name.empty() || series.samples.empty() || !listed.insert(series.name).second)
        continue;
      const std::string name = fit_text(series.name, canvas.width() - 2 * kIndent - kSymbol);
      const double width = kSymbol + text_width(name);
      if (next.x > kIndent && next.x + width > canvas.width() - kIndent)
        next = {kIndent, next.y + kRow};
      if (series.join != Join::None) {
        canvas.line(next, {next.x + 18, next.y}, {series.colour, 1.2, series.join == Join::Dashed});
      }
      const Marker marker = series.marker == Marker::Dot ? Marker::Circle : series.marker;
      canvas.markers(std::array{Position{next.x + 10, next.y}}, marker, series.colour);
      canvas.text({next.x + kSymbol, next.y + 4}, name);
      next.x += width + 14;
    }
  }
  return listed.empty() ? top : next.y + 12;
}

}  // namespace

std::string draw(const Figure& figure) {
  Canvas canvas(figure.columns * figure.plot_width);
  const double top = canvas.heading(figure.title, figure.subtitle);
  double bottom = top;
  int cell = 0;
  for (const Plot& plot : figure.plots) {
    const auto [row, column] = std::div(cell++, figure.columns);
    const Position corner{column * figure.plot_width, top + row * figure.plot_height};
    Panel(canvas, plot, corner, figure.plot_width, figure.plot_height).draw();
    bottom = corner.y + figure.plot_height;
  }
  return canvas.finish(draw_legend(canvas, figure.plots, bottom) + 6);
}

}  // namespace sortscape::svg
