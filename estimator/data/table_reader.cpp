#include "data/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "data/delimiter.hpp"
#include "data/notation.hpp"
#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char letter) { return is_digit(letter); });
}

/// The index that a column's number from 1 stands for, if there is such a column.
std::optional<std::size_t> column_index(const std::string& text, std::size_t width) {
  const double number = all_digits(text) ? parse_real(text).value_or(0) : 0;
  if (number < 1 || number > static_cast<double>(width)) return std::nullopt;
  return static_cast<std::size_t>(number) - 1;
}

std::size_t usual_width(const std::vector<Record>& rows) {
  std::map<std::size_t, int> votes;
  std::size_t usual = 0;
  for (const Record& row : rows) {
    if (!row.comment && ++votes[row.cells.size()] >= votes[usual]) usual = row.cells.size();
  }
  return usual;
}

/// A title may repeat the name, but is narrower than the table.
std::optional<std::size_t> row_with_name(const std::vector<Record>& rows, const std::string& name,
                                         std::size_t width) {
  const std::string wanted = fold_name(name);
  const auto is_wanted = [&](std::string_view cell) {
    return fold_name(cell_text(cell)) == wanted;
  };
  for (const std::size_t narrowest : {width, std::size_t{1}}) {
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const auto& cells = rows[at].cells;
      if (cells.size() >= narrowest && std::any_of(cells.begin(), cells.end(), is_wanted))
        return at;
    }
  }
  return std::nullopt;
}

/// A mistyped first number must be refused, not taken for a header.
bool meant_as_number(std::string_view cell) {
  return looks_numeric(cell) ||
         (!cell.empty() && is_digit(cell[0]) && cell.find(' ') == std::string_view::npos);
}

}  // namespace

TableReader::TableReader(std::string_view text, const Workload& workload, const std::string& file)
    : file_(file),
      delimiter_(find_delimiter(text, workload, file)),
      decimal_(workload.decimal.empty() ? '\0' : workload.decimal[0]),
      whole_numbers_(workload.format.encoding != Encoding::Float && !workload.scale),
      records_(text, delimiter_) {
  find_header(workload);
  sample_ = sample_records(records_);
  std::erase_if(sample_, [](const Record& row) { return row.comment; });
  if (sample_.empty()) throw InputError({.file = file_}, "holds no numbers");
  width_ = (has_header() ? header_ : sample_[0]).cells.size();
}

std::size_t TableReader::first_data_row(const std::string& column) const {
  const std::size_t width = usual_width(sample_);
  const std::optional<std::size_t> index = column_index(column, width);
  if (!column.empty() && !index) {
    if (const auto header = row_with_name(sample_, column, width)) return *header + 1;
  }
  const auto is_data = [&](const Record& row) {
    const auto& cells = row.cells;
    if (row.comment) return false;
    if (cells.size() != width) return std::all_of(cells.begin(), cells.end(), looks_numeric);
    if (index || width == 1) return meant_as_number(cells[index.value_or(0)]);
    return std::any_of(cells.begin(), cells.end(), looks_numeric);
  };
  std::size_t first = std::find_if(sample_.begin(), sample_.end(), is_data) - sample_.begin();
  // A title does not fill the table's width. Below a row that does, a row without a number is
  // bad data, not the header.
  const auto is_full = [&](const Record& row) {
    return !row.comment && width > 1 && row.cells.size() == width &&
           std::count(row.cells.begin() + 1, row.cells.end(), "") == 0;
  };
  while (first > 1 && delimiter_ != kBlanks && is_full(sample_[first - 2]) &&
         sample_[first - 2].line + 1 == sample_[first - 1].line) {
    --first;
  }
  return first;
}

void TableReader::find_header(const Workload& workload) {
  std::int64_t line = workload.header.value_or(0);
  if (!workload.header) {
    sample_ = sample_records(records_);
    const std::size_t first = first_data_row(workload.column);
    if (first > 0) line = sample_[first - 1].line;
    const auto above = std::count_if(sample_.begin(), sample_.end(), [&](const Record& row) {
      return row.line < line && !row.comment;
    });
    header_is_guessed_ = all_digits(workload.column) || workload.column == "*";
    if (above > 0 && header_is_guessed_) {
      warnings_.push_back(
          fmt::format("{}: took line {} for the header, and skipped those above it", file_, line));
    }
  }
  while (header_.line < line && records_.next(header_)) {
  }
  if (header_.line != line) {
    throw InputError({.key = "workload.header"},
                     fmt::format("line {} of {} holds no header", line, file_));
  }
  if (header_.comment && header_.cells.size() != usual_width(sample_records(records_))) {
    header_.cells.clear();
  }
}

std::optional<std::size_t> TableReader::find_name(const std::string& name) const {
  for (const bool exact : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < header_.cells.size(); ++at) {
      const std::string text = cell_text(header_.cells[at]);
      if (exact ? text == name : fold_name(text) == fold_name(name)) found.push_back(at);
    }
    if (found.size() == 1) return found[0];
    if (found.empty()) continue;
    throw InputError({.file = file_, .line = header_.line},
                     fmt::format("columns {} and {} are both named {}; give the column's number",
                                 found[0] + 1, found[1] + 1, quote(name)));
  }
  return std::nullopt;
}

std::size_t TableReader::column(const std::string& name_or_number, const std::string& key) const {
  if (const auto index = column_index(name_or_number, width_)) return *index;
  if (const auto index = find_name(name_or_number)) return *index;
  const bool legible = std::all_of(header_.cells.begin(), header_.cells.end(), is_utf8);
  throw InputError({.key = key},
                   fmt::format("{} has no column {}; {}", file_, quote(name_or_number),
                               legible ? "it has " + list_columns() : std::string(kNameEncoding)));
}

std::vector<std::size_t> TableReader::numeric_columns() const {
  std::vector<int> balance(width_);
  for (const Record& row : sample_) {
    for (std::size_t at = 0; at < std::min(width_, row.cells.size()); ++at) {
      if (!row.cells[at].empty()) balance[at] += looks_numeric(row.cells[at]) ? 2 : -1;
    }
  }
  std::vector<std::size_t> columns;
  for (std::size_t at = 0; at < width_; ++at) {
    if (balance[at] > 0) columns.push_back(at);
  }
  return columns;
}

std::string TableReader::list_columns() const {
  constexpr std::size_t kMostListed = 12;
  if (!has_header()) return fmt::format("{} column{} and no header", width_, width_ > 1 ? "s" : "");
  std::string list;
  for (std::size_t at = 0; at < std::min(width_, kMostListed); ++at) {
    list += fmt::format("{}{} {}", at > 0 ? ", " : "", at + 1, quote_bytes(header_.cells[at]));
  }
  return width_ > kMostListed ? list + ", ..." : list;
}

bool TableReader::next(bool ragged) {
  // Files that were joined repeat their header.
  do {
    if (!records_.next(row_)) return false;
  } while (row_.comment || row_.cells == header_.cells);
  auto& cells = row_.cells;
  while (cells.size() > width_ && cells.back().empty()) cells.pop_back();
  if (ragged || cells.size() == width_ || (cells.size() < width_ && delimiter_ != kBlanks)) {
    return true;
  }
  throw InputError(where(),
                   fmt::format("has {} cells where line {} has {}; quote a cell that "
                               "holds the delimiter, or set workload.delimiter",
                               cells.size(), (has_header() ? header_ : sample_[0]).line, width_));
}

std::string_view TableReader::cell(std::size_t column) const {
  if (column < row_.cells.size()) return row_.cells[column];
  throw InputError(where(), fmt::format("ends before column {}", column + 1));
}

// The first number of the column that reads in only one way decides for all.
char TableReader::find_decimal(std::size_t column) {
  Records ahead = records_;
  Record row = row_;
  do {
    if (row.comment || column >= row.cells.size() || all_digits(row.cells[column])) continue;
    const bool point = to_c_notation(row.cells[column], '.').has_value();
    if (point != to_c_notation(row.cells[column], ',').has_value()) return point ? '.' : ',';
  } while (ahead.next(row));

  const std::string_view text = cell(column);
  const bool comma = text.find(',') != std::string_view::npos;
  if (!comma && delimiter_ != ';') return '.';
  if (comma && whole_numbers_ && delimiter_ != ';') {
    warnings_.push_back(fmt::format(
        "{}:{}: took the comma of {} for a thousands mark; workload.decimal = \".\" confirms it",
        file_, row_.line, quote(text)));
    return '.';
  }
  throw InputError(where(), fmt::format("{} could be {} or {}; set workload.decimal to the decimal "
                                        "mark, \".\" or \",\"",
                                        quote(text), to_c_notation(text, '.').value_or(""),
                                        to_c_notation(text, ',').value_or("")));
}

std::string_view TableReader::number(std::size_t column) {
  const std::string_view text = cell(column);
  if (!text.empty() && all_digits(text)) return text;
  if (decimal_ == '\0' && to_c_notation(text, '.') != to_c_notation(text, ',')) {
    decimal_ = find_decimal(column);
  }
  if (auto plain = to_c_notation(text, decimal_ == '\0' ? '.' : decimal_)) {
    return number_ = std::move(*plain);
  }
  std::string advice;
  if (looks_numeric(text)) {
    advice = fmt::format(" with \"{}\" as the decimal mark (workload.decimal)", decimal_);
  } else if (header_is_guessed_ &&
             row_.line <= sample_[std::min<std::size_t>(3, sample_.size() - 1)].line) {
    advice = fmt::format("; if this line is the header, set workload.header = {}", row_.line);
  }
  throw InputError(where(), fmt::format("{} is not a number{}", quote_bytes(text), advice));
}

}  // namespace sortscape
