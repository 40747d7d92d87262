// The map of a search. The hue of a square says who leads, and its depth by how much.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/svg/canvas.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/verdict.hpp"
#include "report/sweep/wording.hpp"

namespace sortscape {
namespace squares {
namespace {

using svg::Anchor;
using svg::Position;

constexpr double kMargin = 14;
constexpr double kHeight = 34;
constexpr double kGap = 14;
constexpr std::string_view kUncalled = "#eef0f2";

struct Hue {
  std::string_view winner;
  std::string_view words;
  std::array<int, 3> deepest;
};
constexpr std::array kHues{Hue{kEitherSearch, "search in either memory", {230, 140, 0}},
                           Hue{kContenderNames[0], "search in memristors", {215, 110, 170}},
                           Hue{kContenderNames[1], "search in SRAM", {30, 175, 130}},
                           Hue{kContenderNames[kConventional], "conventional", {70, 155, 225}}};

/// Deepest from a lead of 30.
std::string shade(const Hue& hue, double lead) {
  const double depth =
      0.15 + 0.85 * std::clamp(std::log(std::max(lead, 1.0)) / std::log(30.0), 0.0, 1.0);
  std::string colour = "#";
  for (const int part : hue.deepest)
    colour += fmt::format("{:02x}", std::lround(255 - depth * (255 - part)));
  return colour;
}

void draw_square(svg::Canvas& canvas, const MapCell& cell, Position corner, double width) {
  const auto* hue = std::ranges::find(kHues, cell.winner, &Hue::winner);
  const bool is_called = hue != kHues.end() && !cell.within_error;
  const Position opposite{corner.x + width - 2, corner.y + kHeight - 2};
  canvas.box(corner, opposite, is_called ? shade(*hue, cell.lead) : std::string(kUncalled));
  canvas.text({corner.x + width / 2 - 1, corner.y + 21}, square_text(cell),
              {.anchor = Anchor::Middle,
               .size = is_called ? 14.0 : 11.0,
               .colour = is_called ? svg::kInk : svg::kMuted,
               .bold = is_called});
  canvas.spot(corner, opposite,
              fmt::format("{}: {}", cell.workload, is_called ? cell.winner : "not called"));
}

double widest(const std::vector<std::string>& labels, double most) {
  double width = 0;
  for (const std::string& label : labels) width = std::max(width, svg::text_width(label, 13));
  return std::min(width, most);
}

/// Returns the next free y. Rows of another job stand a little apart.
double draw_panel(svg::Canvas& canvas, const WinnerMap& map, const MapPanel& panel, Position corner,
                  double width, double label_width) {
  const std::size_t columns = map.columns.values.size();
  const double middle = corner.x + width * columns / 2;
  canvas.text({middle, corner.y + 14}, svg::fit_text(panel.title, width * columns, 14),
              {.anchor = Anchor::Middle, .size = 13, .bold = true});
  for (std::size_t column = 0; column < columns; ++column) {
    canvas.text({corner.x + width * (column + 0.5), corner.y + 32},
                svg::fit_text(map.columns.values[column], width),
                {.anchor = Anchor::Middle, .colour = svg::kMuted});
  }
  double y = corner.y + 38;
  for (std::size_t row = 0; row < map.rows.values.size(); ++row, y += kHeight) {
    if (row > 0 && panel.cells[row * columns].job != panel.cells[(row - 1) * columns].job) y += 8;
    if (label_width > 0)
      canvas.text({corner.x - 8, y + 21}, svg::fit_text(map.rows.values[row], label_width, 13),
                  {.anchor = Anchor::End, .size = 13});
    for (std::size_t column = 0; column < columns; ++column)
      draw_square(canvas, panel.cells[row * columns + column], {corner.x + width * column, y},
                  width);
  }
  return y + 6;
}

double draw_legend(svg::Canvas& canvas, double y) {
  double x = kMargin;
  const auto add = [&](const std::vector<std::string>& colours, std::string_view words) {
    for (const std::string& colour : colours) {
      canvas.box({x, y + 4}, {x + 12, y + 20}, colour);
      x += 12;
    }
    canvas.text({x + 5, y + 16}, words);
    x += svg::text_width(words) + 24;
  };
  for (const Hue& hue : kHues) add({shade(hue, 2), shade(hue, 8), shade(hue, 30)}, hue.words);
  add({std::string(kUncalled)}, "not called");
  canvas.text({kMargin, y + 40},
              "A number is the least lead over the other side, in any technology. Close: inside "
              "the model's error. Split: the technologies disagree.",
              {.colour = svg::kMuted});
  return y + 52;
}

}  // namespace
}  // namespace squares

std::string verdict_figure(const WinnerMap& map, Metric metric) {
  using namespace squares;
  constexpr double kWidest = 1100;
  constexpr double kLegendWidth = 820;
  const double label_width = widest(map.rows.values, 220);
  const double left = kMargin + label_width + 8;
  const double width = std::max(58.0, widest(map.columns.values, 130) + 8);
  const double panel_width = width * map.columns.values.size() + kGap;
  const auto across = std::clamp<std::size_t>(
      static_cast<std::size_t>((kWidest - left) / panel_width), 1, map.panels.size());
  svg::Canvas canvas(std::max(kLegendWidth, left + across * panel_width));
  double y =
      canvas.heading(fmt::format("Who leads in {}, in {}", reading::spoken(metric), map.technology),
                     map.columns.key.empty() ? "" : "Columns: " + map.columns.key);
  for (std::size_t i = 0; i < map.panels.size(); ++i) {
    const std::size_t place = i % across;
    const double below = draw_panel(canvas, map, map.panels[i], {left + place * panel_width, y},
                                    width, place == 0 ? label_width : 0);
    if (place + 1 == across || i + 1 == map.panels.size()) y = below;
  }
  return canvas.finish(draw_legend(canvas, y));
}

}  // namespace sortscape
