#include "data/edge_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

using UsualNames = std::span<const std::string_view>;

constexpr auto kFromNames =
    std::to_array<std::string_view>({"from", "source", "src", "origin", "fromnodeid", "srcnid",
                                     "node1", "node_1", "init_node", "init node"});
constexpr auto kToNames =
    std::to_array<std::string_view>({"to", "target", "dst", "destination", "tonodeid", "dstnid",
                                     "node2", "node_2", "term_node", "term node"});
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

/// Such as "Id", "edge_id", "LinkId", "FID" or "osmid".
bool has_id_name(const TableReader& table, std::size_t column) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"key", "label", "osmid", "edgeid", "linkid", "objectid", "fid", "gid", "eid", "uid"});
  constexpr auto kEndings =
      std::to_array<std::string_view>({"_id", " id", "-id", ".id", "_index", "_no"});
  const std::string written = table.name(column), name = fold_name(written);
  return table.has_index_name(column) || std::ranges::count(kNames, name) > 0 ||
         written.ends_with("Id") || written.ends_with("ID") ||
         std::ranges::any_of(kEndings,
                             [&](std::string_view ending) { return name.ends_with(ending); });
}

/// The columns that could be an edge's ends and its weight: all but a row index, where two are
/// left.
std::vector<std::size_t> edge_candidates(const TableReader& table,
                                         const std::vector<std::size_t>& numeric,
                                         const std::string& file, Warnings& warnings) {
  std::vector<std::size_t> columns(table.width());
  std::iota(columns.begin(), columns.end(), std::size_t{0});
  if (const auto type = find_direction_column(table)) std::erase(columns, *type);
  for (std::size_t column = table.width(); column-- > 0 && columns.size() > 2;) {
    const bool alone = numeric == std::vector{column};
    if (!table.has_header() && column == 0 && alone && table.sample().size() > 2 &&
        table.counts_rows(0)) {
      warnings.push_back(
          file + ": took column 1 for a row index; workload.column = 1 takes it for the weights");
    } else if (!table.has_index_name(column)) {
      continue;
    } else if (column == 0 && fold_name(table.name(0)) == "id" && columns.size() == 3 && !alone &&
               !numeric.empty() && numeric.back() == columns.back()) {
      // As in "id,parent,length".
      warnings.push_back(
          fmt::format("{}: took the column {} for the start of each edge; "
                      "workload.from_column confirms or changes that",
                      file, quote_bytes(table.name(0))));
      continue;
    }
    std::erase(columns, column);
  }
  return columns;
}

}  // namespace

std::optional<std::size_t> find_direction_column(const TableReader& table) {
  const std::optional<std::size_t> column = table.find_name("type");
  const auto states_direction = [&](const Record& row) {
    return column && *column < row.cells.size() && is_one_way(row.cells[*column]).has_value();
  };
  return std::ranges::any_of(table.sample(), states_direction) ? column : std::nullopt;
}

std::optional<bool> is_one_way(std::string_view type) {
  const std::string word = fold_name(type);
  if (word == "directed") return true;
  if (word == "undirected" || word == "mutual") return false;
  return std::nullopt;
}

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
                              const std::string& file, Warnings& warnings) {
  auto from = given_or_usual(table, layout.from_column, "workload.from_column", kFromNames);
  auto to = given_or_usual(table, layout.to_column, "workload.to_column", kToNames);
  std::optional<std::size_t> weight;
  if (!unweighted) weight = given_or_usual(table, layout.column, "workload.column", kWeightNames);
  const bool is_guessed = !weight;
  std::vector<std::size_t> numeric = table.numeric_columns(Units::Known);
  std::vector<std::size_t> columns;
  if (!from && !to) {
    Warnings guesses;
    columns = edge_candidates(table, numeric, file, guesses);
    if (weight && std::ranges::count(columns, *weight) == 0) {
      columns.push_back(*weight);
    } else {
      add_all(warnings, guesses);
    }
    std::erase_if(numeric,
                  [&](std::size_t column) { return std::ranges::count(columns, column) == 0; });
  }
  const bool ends_are_numbers =
      columns.size() > 1 && numeric == std::vector{columns[0], columns[1]};
  if (columns.size() == 3 && !unweighted && !weight && !numeric.empty() && !ends_are_numbers &&
      !has_id_name(table, numeric.back()))
    weight = numeric.back();
  if (columns.size() == 3 && weight) std::erase(columns, *weight);
  if (columns.size() == 3 && !unweighted && has_id_name(table, columns[2]) &&
      !has_id_name(table, columns[1]))
    columns.pop_back();
  if (columns.size() == 2 || (columns.size() > 2 && unweighted)) {
    from = columns[0];
    to = columns[1];
  }
  const auto is_end = [&](std::size_t column) { return column == from || column == to; };
  const auto is_no_weight = [&](std::size_t column) {
    return is_end(column) || has_id_name(table, column) || (!columns.empty() && !weight);
  };
  std::erase_if(numeric, is_no_weight);
  if (numeric.empty()) numeric = table.numeric_columns(Units::Any);
  std::erase_if(numeric, is_no_weight);
  if (unweighted) numeric.clear();
  if (!weight && numeric.size() == 1) weight = numeric[0];
  if (weight && is_guessed && table.sample().size() > 2 && table.counts_rows(*weight)) {
    warnings.push_back(
        fmt::format("{}: took column {} for the weights, but it seems only to count the rows; "
                    "workload.column confirms or changes that",
                    file, *weight + 1));
  }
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
