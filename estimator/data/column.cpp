#include "data/number_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "data/gaps.hpp"
#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/table_reader.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

/// The columns that the user could mean.
std::vector<std::size_t> likely_columns(const TableReader& table) {
  std::vector<std::size_t> columns = table.numeric_columns(Units::Any);
  const auto is_index = [&](std::size_t column) {
    return table.has_index_name(column) && table.counts_rows(column);
  };
  std::erase_if(columns, is_index);
  // Labels such as "12C" do not compete with numbers.
  std::vector<std::size_t> clear = table.numeric_columns(Units::Known);
  std::erase_if(clear, is_index);
  return clear.size() == 1 && !table.counts_rows(clear[0]) ? clear : columns;
}

/// Nothing stands for every cell.
std::optional<std::size_t> choose_column(const TableReader& table, const Workload& workload,
                                         const std::string& file, Warnings& warnings) {
  if (workload.column == "*") return std::nullopt;
  if (!workload.column.empty()) return table.column(workload.column, "workload.column");
  if (table.width() == 1) return 0;
  if (workload.has_row_sorts() && workload.row_length == 0) return std::nullopt;
  if (table.sample().size() == 1 && !table.has_header()) {
    const auto& cells = table.sample()[0].cells;
    if (std::count_if(cells.begin(), cells.end(), has_digit) != 1) return std::nullopt;
  }
  const std::vector<std::size_t> likely = likely_columns(table);
  if (likely.size() != 1) {
    throw InputError(
        {.file = file},
        fmt::format("has {}; set workload.column to a name or a number{}", table.list_columns(),
                    table.numeric_columns(Units::Any).size() == table.width()
                        ? ", or to \"*\" for every cell"
                        : ""));
  }
  warnings.push_back(fmt::format(
      "{}: took column {}{} (it has {}); workload.column confirms or changes that", file,
      table.has_header() ? quote_bytes(table.name(likely[0])) : std::to_string(likely[0] + 1),
      table.counts_rows(likely[0]) ? ", which seems only to count the rows" : "",
      table.list_columns()));
  return likely[0];
}

/// The columns before the numbers of rows that are sorts: an index, or names.
std::size_t leading_labels(const TableReader& table, const std::string& file, Warnings& warnings) {
  const std::vector<std::size_t> numeric = table.numeric_columns();
  std::size_t labels = numeric.empty() ? 0 : numeric[0];
  if (labels + 1 < table.width() && table.has_index_name(labels)) ++labels;
  if (labels > 0) {
    warnings.push_back(fmt::format(
        "{}: took the first {} for the names of the rows; workload.column = \"*\" sorts every cell",
        file, labels == 1 ? "column" : fmt::format("{} columns", labels)));
  }
  return labels;
}

/// As in "30,ns" and "1,us".
void warn_of_unit_column(const TableReader& table, std::size_t column, const std::string& file,
                         Warnings& warnings) {
  std::set<std::string> units;
  for (const Record& row : table.sample()) {
    if (column >= row.cells.size() || !is_known_unit(row.cells[column])) return;
    units.insert(quote_bytes(row.cells[column]));
  }
  if (units.size() < 2) return;
  warnings.push_back(fmt::format("{}: column {} holds the units {}, which are not converted", file,
                                 column + 1, fmt::join(units, ", ")));
}

void add_cell(TableReader& table, std::size_t column, InputBuilder& numbers) {
  const std::string_view text = table.quantity(column);
  try {
    numbers.add(text);
  } catch (const InputError& error) {
    throw InputError(table.where(), error.problem());
  }
}

bool is_total(std::string_view cell) {
  const std::string label = fold_name(cell);
  return label == "total" || label == "total:" || label == "grand total" || label == "sum";
}

/// Refuses a list that is past the limit in a fraction of the time that reading it would take.
void count_lines_of_numbers(std::string_view text, TableReader table, const std::string& file) {
  if (table.width() != 1 || std::ssize(text) < 2 * kMaxNumbers || !table.next()) return;
  std::uint64_t count = 1;
  for (std::size_t at = table.cell(0).data() - text.data(); at + 1 < text.size(); ++at) {
    const char first = text[at + 1];
    count += static_cast<int>(text[at] == '\n') &
             static_cast<int>(first == '-' || (first >= '0' && first <= '9'));
  }
  check_count(count, {.file = file});
}

}  // namespace

Input read_column(std::string_view text, const Workload& workload, const std::string& file,
                  Warnings& warnings) {
  TableReader table(text, workload, file);
  const std::optional<std::size_t> column = choose_column(table, workload, file, warnings);
  count_lines_of_numbers(text, table, file);
  const bool by_row = workload.has_row_sorts();
  const std::size_t first = column.value_or(
      by_row && !column && workload.column.empty() ? leading_labels(table, file, warnings) : 0);
  InputBuilder numbers(workload);
  Gaps gaps;
  std::string_view last_label;
  while (table.next(!column)) {
    const auto& cells = table.row().cells;
    if (column.value_or(0) > 0) last_label = cells[0];
    std::size_t end = column ? *column + 1 : cells.size();
    while (!column && cells[end - 1].empty()) --end;  // a row holds something
    for (std::size_t at = first; at < end; ++at) {
      if (is_missing(table.cell(at))) {
        gaps.add(cells[at], table.row().line);
      } else {
        add_cell(table, at, numbers);
      }
    }
    if (by_row && !column) numbers.input.row_ends.push_back(numbers.input.stored.size());
  }
  if (numbers.input.stored.empty()) throw InputError({.file = file}, "holds no numbers");
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  gaps.warn(file, warnings);
  if (column) warn_of_unit_column(table, *column + 1, file, warnings);
  if (is_total(last_label))
    warnings.push_back(file + ": the last row looks like a total, and is sorted too");
  numbers.input.reading = table.reading(column);
  numbers.input.reading.skipped = gaps.count();
  return std::move(numbers.input);
}

}  // namespace sortscape
