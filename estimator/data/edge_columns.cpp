#include "data/edge_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

using UsualNames = std::span<const std::string_view>;

constexpr auto kFromNames = std::to_array<std::string_view>(
    {"from", "source", "src", "origin", "fromnodeid", "srcnid", "node1", "node_1"});
constexpr auto kToNames = std::to_array<std::string_view>(
    {"to", "target", "dst", "destination", "tonodeid", "dstnid", "node2", "node_2"});
constexpr auto kWeightNames = std::to_array<std::string_view>(
    {"weight", "distance", "length", "cost", "metres", "meters", "km"});

std::optional<std::size_t> given_or_usual(const TableReader& table, const std::string& given,
                                          const std::string& key, UsualNames usual) {
  if (!given.empty()) return table.column(given, key);
  for (const std::string_view name : usual) {
    if (const auto column = table.find_name(std::string(name))) return column;
  }
  return std::nullopt;
}

bool names_column(const Record& row, const std::string& given, UsualNames usual) {
  return std::any_of(row.cells.begin(), row.cells.end(), [&](std::string_view cell) {
    const std::string name = fold_name(cell);
    return (!name.empty() && !looks_numeric(name) && name == fold_name(given)) ||
           std::find(usual.begin(), usual.end(), name) != usual.end();
  });
}

}  // namespace

std::optional<std::int64_t> find_edge_header(std::string_view text, const Workload& layout,
                                             const std::string& file) {
  if (layout.header) return layout.header;
  Workload headless = layout;
  headless.header = 0;
  const TableReader table(text, headless, file, Table::Edges);
  const std::vector<Record>& rows = table.sample();
  const auto is_numbers = [](const Record& row) {
    return std::all_of(row.cells.begin(), row.cells.end(), looks_numeric);
  };
  const auto has_digits = [](const Record& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), [](std::string_view cell) {
      return has_digit(cell) && !is_letter(cell[0]);
    });
  };
  const bool pairs = rows.back().cells.size() == 2;
  if (!pairs && std::any_of(rows.begin(), rows.end(), has_digits)) return std::nullopt;
  for (const Record& row : rows) {
    if (names_column(row, layout.from_column, kFromNames) &&
        names_column(row, layout.to_column, kToNames)) {
      return row.line;
    }
  }
  const auto first = std::find_if(rows.begin(), rows.end(), has_digits);
  if (first != rows.end() && std::all_of(first, rows.end(), is_numbers)) return std::nullopt;
  return 0;
}

EdgeColumns find_edge_columns(const TableReader& table, const Workload& layout, bool unweighted,
                              const std::string& file) {
  auto from = given_or_usual(table, layout.from_column, "workload.from_column", kFromNames);
  auto to = given_or_usual(table, layout.to_column, "workload.to_column", kToNames);
  std::optional<std::size_t> weight;
  if (!unweighted) weight = given_or_usual(table, layout.column, "workload.column", kWeightNames);
  std::vector<std::size_t> numeric = table.numeric_columns(Units::Known);
  const bool ends_are_numbers = numeric == std::vector<std::size_t>{0, 1};
  if (!from && !to && table.width() == 3 && !unweighted && !numeric.empty() &&
      (weight || !ends_are_numbers)) {
    if (!weight) weight = numeric.back();
    from = weight == 0 ? 1 : 0;
    to = weight == 2 ? 1 : 2;
  } else if (!from && !to && (table.width() == 2 || (table.width() > 2 && unweighted))) {
    from = 0;
    to = 1;
  }
  const auto is_end = [&](std::size_t column) { return column == from || column == to; };
  std::erase_if(numeric, is_end);
  if (numeric.empty()) numeric = table.numeric_columns(Units::Any);
  std::erase_if(numeric, is_end);
  if (unweighted) numeric.clear();
  if (!weight && numeric.size() == 1) weight = numeric[0];
  if (from && to && from != to && (weight ? !is_end(*weight) : numeric.empty())) {
    return {*from, *to, weight};
  }
  throw InputError(
      {.file = file},
      fmt::format("has {}; {}", table.list_columns(),
                  table.width() == 1
                      ? "an edge needs two nodes: set workload.delimiter to what separates them"
                      : "set workload.from_column and workload.to_column to an edge's two ends, "
                        "and workload.column to its weight, or to \"none\""));
}

}  // namespace sortscape
