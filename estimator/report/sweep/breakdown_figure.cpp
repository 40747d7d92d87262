#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/svg/canvas.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace {

constexpr double kShareRow = 20;
constexpr double kShareNamesEnd = 190;

struct ShareColumn {
  std::string_view title;
  std::string_view unit;
  std::string_view colour;
  double left = 0;
  double width = 0;         ///< of the longest bar, or of all bars if they follow each other
  bool end_to_end = false;  ///< each bar starts where the last one ended
};

template <typename Part>
void draw_share_names(svg::Canvas& canvas, double top, const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    top += kShareRow;
    canvas.text({kShareNamesEnd, top}, svg::fit_text(part.name, kShareNamesEnd - 10),
                {.anchor = svg::Anchor::End});
  }
}

/// Returns the y below the last bar.
template <typename Part>
double draw_shares(svg::Canvas& canvas, double top, const ShareColumn& column,
                   const std::vector<Part>& parts, double Part::*amount) {
  double total = 0;
  double largest = 0;
  for (const Part& part : parts) {
    total += part.*amount;
    largest = std::max(largest, part.*amount);
  }
  canvas.text({column.left, top - 2},
              fmt::format("{}: {} {}", column.title, reading::number(total), column.unit),
              {.bold = true});
  // Every part gets the decimals that give the total four digits.
  const int decimals =
      total > 0 ? static_cast<int>(std::clamp(3 - std::floor(std::log10(total)), 0.0, 9.0)) : 0;
  double start = column.left;
  double y = top;
  for (const Part& part : parts) {
    y += kShareRow;
    const double share = total > 0 ? part.*amount / total : 0;
    const double end =
        start +
        (share > 0 ? column.width * part.*amount / (column.end_to_end ? total : largest) : 0);
    canvas.box({start, y - 11}, {end, y + 3}, column.colour);
    canvas.text({end + 5, y},
                fmt::format("{:.{}f} ({})", part.*amount, decimals, reading::percent(share)),
                {.size = 11});
    if (column.end_to_end) start = end;
  }
  canvas.line({column.left, top + 5}, {column.left, y + 7}, {});
  return y + 7;
}

}  // namespace

std::string breakdown_figure(const SummaryGroup& group) {
  const SummaryPoint& best = group.points.front();
  const auto& [components, path] = best.breakdown;
  svg::Canvas canvas(820);
  double y = canvas.heading("Breakdown of " + best.label, reading::group_name(group)) + 22;
  draw_share_names(canvas, y, components);
  draw_shares(canvas, y, {"Area", "mm²", svg::kBlue, 198, 200}, components,
              &ComponentShare::area_mm2);
  y = 34 + draw_shares(canvas, y, {"Power", "mW", svg::kOrange, 510, 200}, components,
                       &ComponentShare::power_mw);
  draw_share_names(canvas, y, path);
  y = draw_shares(canvas, y, {"Critical path", "ns", svg::kGreen, 198, 512, true}, path,
                  &DelayShare::delay_ns);
  return canvas.finish(y + 14);
}

}  // namespace sortscape
