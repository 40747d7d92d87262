#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sortscape {
namespace {

// fmt pads by display width, which counts CJK characters twice; the padding it adds gives it away.
std::size_t display_width(const std::string& text) {
  const std::size_t room = 2 * text.size() + 1;
  return room - (fmt::format("{:<{}}", text, room).size() - text.size());
}

}  // namespace

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
  return text;
}

std::string text_table(const std::vector<TableRow>& rows, std::string_view alignment,
                       std::string_view indent) {
  std::vector<std::size_t> widths(alignment.size());
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths.at(i) = std::max(widths.at(i), display_width(row[i]));
  }
  std::string text;
  for (const TableRow& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      line +=
          (alignment[i] == 'r' ? padding + printable(row[i]) : printable(row[i]) + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string rounded(double value) {
  if (value >= 1e4 || value < 0.995) return fmt::format("{:.2g}", value);
  return fmt::format("{:.{}f}", value, value < 9.95 ? 1 : 0);
}

std::string duration_text(double seconds) {
  constexpr std::array<std::pair<double, const char*>, 4> kUnits{
      {{365.25 * 86400, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}}};
  for (const auto& [size, name] : kUnits) {
    if (seconds >= 2 * size) return fmt::format("{:.3g} {}", seconds / size, name);
  }
  return fmt::format("{:.3g} seconds", seconds);
}

std::string significant(double value) {
  const double size = std::abs(value);
  return size >= 9999.5 && size < 1e9 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

}  // namespace sortscape
