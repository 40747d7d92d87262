#include "report/sweep/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>

#include "report/sweep/wording.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace verdicts {
namespace {

std::string lead_text(double lead) { return lead >= 999.5 ? ">999" : rounded(lead); }

/// "12, by 2.1 to 29 times"
std::string wins_of(const std::vector<const MapCell*>& cells) {
  std::vector<double> leads;
  for (const MapCell* cell : cells) {
    if (!cell->rival.empty()) leads.push_back(cell->lead);
  }
  if (leads.empty()) return fmt::format("{} (with no rival)", cells.size());
  const auto [least, most] = std::ranges::minmax(leads);
  const bool alike = lead_text(least) == lead_text(most);
  return fmt::format("{} (by {}{}×)", cells.size(), alike ? "" : lead_text(least) + " to ",
                     lead_text(most));
}

std::string job_sentence(const WinnerMap& map, const std::string& job) {
  std::map<std::string_view, std::vector<const MapCell*>> won;
  int squares = 0;
  for (const MapPanel& panel : map.panels) {
    for (const MapCell& cell : panel.cells) {
      if (cell.job != job) continue;
      ++squares;
      if (!cell.within_error) won[cell.winner].push_back(&cell);
    }
  }
  std::vector<std::string> parts;
  int open = squares;
  for (const auto& [name, words] : {std::pair{kEitherSearch, "a search in either memory"},
                                    {kContenderNames[0], "one in memristors"},
                                    {kContenderNames[1], "one in SRAM"},
                                    {kContenderNames[kConventional], "a conventional sorter"}}) {
    if (!won.contains(name)) continue;
    const std::string who =
        parts.empty() && name != kEitherSearch && name != kContenderNames[kConventional]
            ? fmt::format("a {}", name)
            : words;
    parts.push_back(fmt::format("{} {}{}", who, parts.empty() ? "leads " : "", wins_of(won[name])));
    open -= static_cast<int>(won[name].size());
  }
  if (open > 0) parts.push_back(fmt::format("{} {} not called", open, open == 1 ? "is" : "are"));
  std::string text = fmt::format("{}{}{} square{}: {}.", job, job.empty() ? "" : ", ", squares,
                                 squares == 1 ? "" : "s", fmt::join(parts, "; "));
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string letter_of(const MapCell& cell) {
  if (cell.winner.empty()) return "none";
  if (cell.within_error) return "·";
  const auto place = std::ranges::find(kContenderNames, cell.winner) - kContenderNames.begin();
  return "MSCE"[place] + (cell.rival.empty() ? "" : " " + lead_text(cell.lead));
}

/// The panels from `first`, side by side.
std::string panels_text(const WinnerMap& map, std::size_t first, std::size_t count) {
  const std::size_t columns = map.columns.values.size();
  std::vector<TableRow> rows{{""}};
  for (const std::string& row : map.rows.values) rows.push_back({row});
  std::vector<std::string> titles;
  for (const MapPanel& panel : std::span(map.panels).subspan(first, count)) {
    for (TableRow& row : rows) row.emplace_back(titles.empty() ? "" : "|");
    titles.push_back(printable(panel.title));
    add_all(rows[0], map.columns.values);
    for (std::size_t i = 0; i < panel.cells.size(); ++i)
      rows[1 + i / columns].push_back(letter_of(panel.cells[i]));
  }
  const std::string heading =
      titles[0].empty() ? "" : fmt::format("  {}\n", fmt::join(titles, "  |  "));
  if (map.columns.key.empty()) rows.erase(rows.begin());
  return heading + text_table(rows, std::string(rows[0].size(), 'l'));
}

}  // namespace
}  // namespace verdicts

std::vector<std::string> verdict_sentences(const WinnerMap& map) {
  std::vector<std::string> jobs;
  for (const MapCell& cell : map.panels.at(0).cells) add_new(jobs, {cell.job});
  for (std::string& job : jobs) job = verdicts::job_sentence(map, job);
  return jobs;
}

std::string square_text(const MapCell& cell) {
  if (cell.winner.empty()) return "none";
  if (cell.within_error) return cell.disputed ? "split" : "close";
  return cell.rival.empty() ? "alone" : verdicts::lead_text(cell.lead) + "×";
}

std::string map_text(const WinnerMap& map, Metric metric) {
  constexpr std::size_t kColumnsPrinted = 8;
  constexpr std::size_t kSquaresPrinted = 128;
  std::string text =
      fmt::format("Who leads in {}, in {}\n", reading::spoken(metric), printable(map.technology));
  for (const std::string& line : verdict_sentences(map)) text += "  " + printable(line) + "\n";
  if (map.panels.size() * map.panels[0].cells.size() > kSquaresPrinted) return text;
  const std::size_t across = std::max<std::size_t>(1, kColumnsPrinted / map.columns.values.size());
  for (std::size_t first = 0; first < map.panels.size(); first += across)
    text += (first == 0 ? "\n" : "") +
            verdicts::panels_text(map, first, std::min(across, map.panels.size() - first));
  return text +
         "M, S, E: a search in memristors, in SRAM, in either. C: conventional. ·: not called.\n";
}

std::string wins_text(const WinnerMap& map) {
  std::map<std::string, std::array<int, 2>> wins;
  for (const MapPanel& panel : map.panels) {
    for (const MapCell& cell : panel.cells) {
      if (!cell.winner.empty()) ++wins[cell.winner][cell.within_error ? 1 : 0];
    }
  }
  std::vector<TableRow> rows{{"winner", "clearly", "inside the model's error"}};
  for (const auto& [winner, cells] : wins)
    rows.push_back({winner, std::to_string(cells[0]), std::to_string(cells[1])});
  return fmt::format("\nSquares won on the map, technology {}\n{}", map.technology,
                     text_table(rows, "lrr"));
}

}  // namespace sortscape
