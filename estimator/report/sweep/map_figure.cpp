#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"
#include "report/table.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace mapping {
namespace {

using svg::Anchor;
using svg::Position;

constexpr double kCellHeight = 32;
constexpr double kMargin = 14;
constexpr double kSmall = 9.5;

/// Two digits, or all those before the point.
std::string short_number(double value) {
  if (value >= 1e6) return ">10⁶";
  if (value >= 9.95) return reading::count(std::llround(value));

  return value >= 0.001 ? rounded(value) : "<0.001";
}

/// Warm colours for the searches in memory and cool ones for the others, all pale enough for
/// black text. A family has the colour of its place.
std::string_view colour_of(std::string_view winner) {
  constexpr std::array<std::string_view, 6> kWarm{"#ffc266", "#ffe8b0", "#f7d0c0",
                                                  "#f59f8b", "#f3c6e0", "#f5ee9e"};
  constexpr std::array<std::string_view, 6> kCool{"#a9d3f2", "#cfc4f0", "#c3cdd8",
                                                  "#a6dcc4", "#8fd0d6", "#c9dba6"};
  std::size_t warm = 0;
  std::size_t cool = 0;
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    const Sorter& sorter = *sorters()[algorithm];
    const bool in_memory = memory_use(algorithm) == MemoryUse::Searched;
    const std::string_view colour =
        in_memory ? kWarm[warm++ % kWarm.size()] : kCool[cool++ % kCool.size()];
    if (sorter.about.title == winner) return colour;
  }
  const std::size_t family = reading::family_of({.family = std::string(winner)});
  return (family % 2 == 0 ? kWarm : kCool)[family / 2 % kWarm.size()];
}

void hatch(svg::Canvas& canvas, Position corner, double width, double height) {
  constexpr int kSpacing = 7;
  for (int reach = kSpacing; reach < width + height; reach += kSpacing) {
    const double across = std::min<double>(reach, width);
    const double down = std::min<double>(reach, height);
    canvas.line({corner.x + across, corner.y + reach - across},
                {corner.x + reach - down, corner.y + down}, {.colour = "#fff", .width = 2});
  }
}

std::string footnote_of(const MapCell& cell) {
  if (cell.break_even) {
    const double sorts = *cell.break_even;
    return "even at " + (sorts < 10 ? reading::count(std::llround(sorts)) : short_number(sorts));
  }
  return cell.in_memory ? "IM " + short_number(*cell.in_memory) + "×" : "";
}

void draw_cell(svg::Canvas& canvas, const MapCell& cell, Position corner, double width) {
  const double middle = corner.x + width / 2;
  canvas.box(corner, {corner.x + width - 2, corner.y + kCellHeight - 2},
             cell.winner.empty() ? "#f6f8fa" : colour_of(cell.winner));
  if (cell.within_error) hatch(canvas, corner, width - 2, kCellHeight - 2);
  const std::string lead = cell.rival.empty() ? "" : " " + short_number(cell.lead) + "×";
  const std::string name = svg::fit_text(cell.winner.empty() ? "none" : cell.winner,
                                         width - 2 - svg::text_width(lead, kSmall + 1), kSmall + 1);
  const std::string footnote = footnote_of(cell);
  canvas.text({middle - 1, corner.y + (footnote.empty() ? 19 : 13)}, name + lead,
              {.anchor = Anchor::Middle, .size = kSmall + 1});
  canvas.text({middle - 1, corner.y + 25}, footnote,
              {.anchor = Anchor::Middle, .size = kSmall, .colour = "#3d444d"});
}

/// Whole numbers get their commas.
std::string value_label(const std::string& value) {
  const bool whole = !value.empty() && value.size() < 12 &&
                     value.find_first_not_of("0123456789") == std::string::npos;
  return whole ? reading::count(std::stoull(value)) : value;
}

struct MapLayout {
  double label_width = 0;
  double cell_width = 0;
  std::size_t across = 1;  ///< panels side by side
  double panel_width = 0;
  double panel_height = 0;
};

MapLayout layout_of(const WinnerMap& map) {
  constexpr double kWidest = 1240;
  MapLayout layout{.cell_width = 78};
  for (const std::string& value : map.rows.values)
    layout.label_width = std::max(layout.label_width, svg::text_width(value_label(value)) + 10);
  layout.label_width = std::min(layout.label_width, 150.0);
  for (const MapPanel& panel : map.panels) {
    for (const MapCell& cell : panel.cells) {
      const double wanted = svg::text_width(cell.winner + " 1.1×", kSmall + 1) + 10;
      layout.cell_width = std::max(layout.cell_width, std::min(wanted, 160.0));
    }
  }
  layout.panel_width = layout.label_width + layout.cell_width * map.columns.values.size() + kMargin;
  layout.panel_height = 46 + kCellHeight * map.rows.values.size();
  layout.across = map.panels.size() > 1 && 2 * layout.panel_width <= kWidest ? 2 : 1;
  return layout;
}

void draw_panel(svg::Canvas& canvas, const WinnerMap& map, const MapPanel& panel,
                const MapLayout& layout, Position corner) {
  const double left = corner.x + layout.label_width;
  const double top = corner.y + 22;
  const std::size_t columns = map.columns.values.size();
  canvas.text({left, corner.y + 15}, svg::fit_text(panel.title, layout.cell_width * columns),
              {.bold = true});
  for (std::size_t i = 0; i < panel.cells.size(); ++i) {
    const std::size_t row = i / columns;
    draw_cell(canvas, panel.cells[i],
              {left + layout.cell_width * (i % columns), top + kCellHeight * row},
              layout.cell_width);
  }
  for (std::size_t row = 0; row < map.rows.values.size(); ++row) {
    canvas.text({left - 6, top + kCellHeight * row + 19},
                svg::fit_text(value_label(map.rows.values[row]), layout.label_width - 6),
                {.anchor = Anchor::End, .size = 11, .colour = svg::kMuted});
  }
  for (std::size_t column = 0; column < columns; ++column) {
    canvas.text({left + layout.cell_width * (column + 0.5), corner.y + layout.panel_height - 12},
                svg::fit_text(value_label(map.columns.values[column]), layout.cell_width),
                {.anchor = Anchor::Middle, .size = 11, .colour = svg::kMuted});
  }
}

std::vector<std::string> legend_of(const WinnerMap& map) {
  std::vector<std::string> lines{
      "Each cell: the winner, and its lead over the next kind. Hatched: the lead is inside the "
      "model's error."};
  bool has_ratio = false;
  bool has_break_even = false;
  for (const MapPanel& panel : map.panels) {
    for (const MapCell& cell : panel.cells) {
      has_ratio |= footnote_of(cell).starts_with("IM");
      has_break_even |= cell.break_even.has_value();
    }
  }
  if (has_ratio)
    lines.emplace_back("IM: the best search in memory (TNS, hybrid) over the best other sorter.");
  if (has_break_even)
    lines.emplace_back("Even at N: a search in memory wins once N sorts follow each write.");
  if (map.thinned) lines.emplace_back("The sweep has more values than these; see results.csv.");
  return lines;
}

}  // namespace
}  // namespace mapping

std::string map_file(std::size_t index) {
  return index == 0 ? "map.svg" : fmt::format("map-{}.svg", index + 1);
}

std::string map_figure(const WinnerMap& map, Metric metric) {
  using namespace mapping;
  const MapLayout layout = layout_of(map);
  svg::Canvas canvas(std::max(640.0, kMargin + layout.across * layout.panel_width));
  double y = canvas.heading(
      fmt::format("The winner by {}, technology {}", reading::spoken(metric), map.technology),
      fmt::format("Columns: {}. Rows: {}.", map.columns.key, map.rows.key));
  for (std::size_t i = 0; i < map.panels.size(); ++i) {
    const std::size_t place = i % layout.across;
    draw_panel(canvas, map, map.panels[i], layout, {kMargin + place * layout.panel_width, y});
    if (place + 1 == layout.across || i + 1 == map.panels.size()) y += layout.panel_height;
  }
  for (const std::string& line : legend_of(map))
    canvas.text({kMargin, y += 16}, line, {.colour = svg::kMuted});
  return canvas.finish(y + 12);
}

}  // namespace sortscape
