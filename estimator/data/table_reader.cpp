#include "data/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

/// What tables call a first column of labels.
constexpr auto kLabelNames =
    std::to_array<std::string_view>({"name", "country", "region", "state", "city", "label",
                                     "category", "item", "year", "date", "id"});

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

/// A title may repeat the name, but is narrower than the table, or lies further from its numbers.
std::optional<std::size_t> row_with_name(const std::vector<Record>& rows, const std::string& name,
                                         std::size_t width) {
  const std::string wanted = fold_name(name);
  const auto is_wanted = [&](std::string_view cell) {
    return fold_name(cell_text(cell)) == wanted;
  };
  for (const std::size_t narrowest : {width, std::size_t{1}}) {
    std::optional<std::size_t> found;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const auto& cells = rows[at].cells;
      if (found && !rows[at].comment && std::ranges::any_of(cells, looks_numeric)) break;
      if (cells.size() < narrowest || (found && rows[at].comment)) continue;
      if (is_wanted(rows[at].marked) || std::ranges::any_of(cells, is_wanted)) found = at;
    }
    if (found) return found;
  }
  return std::nullopt;
}

/// A mistyped first number, or one such as "<5", must be refused and not taken for a header.
bool meant_as_number(std::string_view cell) {
  const auto is_word = [](char letter) { return is_letter(letter) || (letter & 0x80) != 0; };
  return looks_numeric(cell) ||
         (has_digit(cell) && cell.find(' ') == std::string_view::npos &&
          (is_digit(cell[0]) || std::none_of(cell.begin(), cell.end(), is_word)));
}

/// "30 days" is data above "60 days", and a header above "60".
bool holds_number(const std::vector<Record>& rows, std::size_t row, std::size_t column) {
  const std::optional<Quantity> split = split_quantity(rows[row].cells[column]);
  if (!split || split->unit.empty()) return split.has_value();
  for (std::size_t below = row + 1; below < rows.size(); ++below) {
    const auto& cells = rows[below].cells;
    if (rows[below].comment || column >= cells.size() || is_missing(cells[column])) continue;
    const std::optional<Quantity> next = split_quantity(cells[column]);
    return next && (!next->unit.empty() || next->number == "0");
  }
  return true;
}

/// Whether `row` has "NA" or the like wherever the row `below` it has a number.
bool lacks_numbers(const Record& row, const Record& below) {
  if (row.comment || row.cells.size() != below.cells.size()) return false;
  bool marked = false;
  for (std::size_t at = 0; at < row.cells.size(); ++at) {
    if (!split_quantity(below.cells[at]) && !is_missing(below.cells[at])) continue;
    if (!is_missing(row.cells[at]) || row.cells[at] == "Na") return false;
    marked |= !row.cells[at].empty();
  }
  return marked;
}

bool counts_up(std::span<const Record> rows, std::size_t column) {
  const auto holds = [&](std::size_t row, std::size_t number) {
    return column < rows[row].cells.size() && rows[row].cells[column] == std::to_string(number);
  };
  if (rows.size() < 2) return false;
  const std::size_t first = holds(0, 0) ? 0 : 1;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!holds(row, first + row)) return false;
  }
  return true;
}

/// Years, or numbers that count the columns from 0 or 1, as pandas does. A label may come first.
bool could_name_columns(const Record& row) {
  std::vector<double> numbers;
  for (const std::string_view cell : row.cells) {
    if (!looks_numeric(cell)) continue;
    if (!all_digits(cell)) return false;
    numbers.push_back(parse_real(cell).value_or(0));
  }
  if (numbers.empty()) return false;
  if (std::ranges::all_of(numbers, [](double year) { return year >= 1800 && year <= 2200; }))
    return true;
  return row.cells.size() > 1 && numbers[0] <= 1 && (numbers.size() > 1 || numbers[0] == 0) &&
         std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) ==
             numbers.end();
}

}  // namespace

std::string setting_text(const Workload& workload, std::string_view name, std::string_view value) {
  return fmt::format("{}{}{}{}", workload.by_options ? "--" : "workload.", name,
                     value.empty()         ? ""
                     : workload.by_options ? " "
                                           : " = ",
                     value);
}

TableReader::TableReader(std::string_view text, const Workload& workload, const std::string& file,
                         Table table)
    : file_(file),
      naming_{.by_options = workload.by_options},
      of_edges_(table == Table::Edges),

      comments_(find_comments(text, workload)),
      delimiter_(find_delimiter(text, comments_, table, workload, file)),
      decimal_(workload.decimal.empty() ? '\0' : workload.decimal[0]),
      whole_numbers_(workload.format.encoding != Encoding::Float && !workload.scale),
      records_(text, delimiter_, comments_) {
  Records above = records_;
  find_header(workload);
  sample_ = sample_records(records_);
  std::erase_if(sample_, [](const Record& row) { return row.comment; });
  if (sample_.empty()) {
    throw InputError({.file = file_},
                     table == Table::Edges ? "holds no edges" : "holds no numbers");
  }
  width_ = (has_header() ? header_ : sample_[0]).cells.size();
  header_has_words_ = std::any_of(header_.cells.begin(), header_.cells.end(),
                                  [](auto cell) { return !cell.empty() && !looks_numeric(cell); });
  for (Record row; !has_header() && above.next(row) && row.line <= header_.line;) count_if_row(row);
}

std::size_t TableReader::first_data_row(const std::string& column) const {
  const std::size_t width = usual_width(sample_);
  const std::optional<std::size_t> index = column_index(column, width);
  if (!column.empty() && !index) {
    if (const auto header = row_with_name(sample_, column, width)) return *header + 1;
  }
  const auto is_data = [&](std::size_t row) {
    const auto& cells = sample_[row].cells;
    if (sample_[row].comment) return false;
    if (cells.size() != width) return std::all_of(cells.begin(), cells.end(), looks_numeric);
    if (index || width == 1) {
      const std::size_t at = index.value_or(0);
      return meant_as_number(cells[at]) || holds_number(sample_, row, at);
    }
    for (std::size_t at = 0; at < width; ++at) {
      if (holds_number(sample_, row, at)) return true;
    }
    return false;
  };
  std::size_t first = 0;
  while (first < sample_.size() && !is_data(first)) ++first;
  while (first > 0 && first < sample_.size() && lacks_numbers(sample_[first - 1], sample_[first])) {
    --first;
  }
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

// For a table whose first row has numbers. Where that could be data too, it stays so, with a
// warning.
bool TableReader::starts_with_header() {
  std::vector<Record> rows = sample_;
  std::erase_if(rows, [](const Record& row) { return row.comment; });
  if (rows.size() < 3 || sample_[0].comment || rows[0].cells.size() != rows[1].cells.size())
    return false;
  const Record& first = rows[0];
  const std::span<const Record> below = std::span(rows).subspan(1);
  const auto all_below = [&](std::size_t column, auto holds) {
    return std::ranges::all_of(below, [&](const Record& row) {
      return column < row.cells.size() && holds(row.cells[column]);
    });
  };
  const bool lacks_corner =
      first.cells[0].empty() && all_below(0, [](std::string_view cell) { return !cell.empty(); });
  if (lacks_corner && counts_up(below, 0)) return true;
  if (of_edges_) return false;
  bool names_numbers = false;
  for (std::size_t at = 0; at < first.cells.size(); ++at) {
    const std::string_view cell = first.cells[at];
    if (is_missing(cell) || has_digit(cell) || looks_numeric(cell) || !all_below(at, looks_numeric))
      continue;
    if (counts_up(below, at)) return true;
    names_numbers = true;
  }
  const auto is_real = [](std::string_view cell) {
    return cell.find('.') != std::string_view::npos;
  };
  const bool is_series = first.cells.size() == 1 && first.cells[0] == "0" && all_below(0, is_real);
  const bool has_label = std::ranges::count(kLabelNames, fold_name(first.cells[0])) > 0;
  if (lacks_corner || names_numbers || is_series || has_label ||
      (could_name_columns(first) && std::ranges::none_of(below, could_name_columns))) {
    warnings_.push_back(fmt::format(
        "{}:{}: took this line for data, but it could be the header; {} skips it, and 0 confirms "
        "it",
        file_, first.line, setting_text(naming_, "header", std::to_string(first.line))));
  }
  return false;
}

void TableReader::find_header(const Workload& workload) {
  std::int64_t line = workload.header.value_or(0);
  if (!workload.header) {
    sample_ = sample_records(records_);
    std::size_t first = first_data_row(workload.column);
    if (first == 0 && starts_with_header()) first = 1;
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
    throw InputError({.key = setting_text(naming_, "header")},
                     fmt::format("line {} of {} holds no header", line, file_));
  }
  if (header_.comment && header_.cells.size() != usual_width(sample_records(records_))) {
    header_.cells.clear();
  }
  if (header_.comment && header_is_guessed_ &&
      std::any_of(header_.cells.begin(), header_.cells.end(), looks_numeric)) {
    header_.cells.clear();
  }
}

std::string TableReader::name(std::size_t column) const {
  if (column >= header_.cells.size()) return "";
  const std::string_view cell = header_.cells[column];
  const bool mark_is_part =
      column == 0 && header_.comment && (cell.empty() || header_.marked[0] == '%');
  return cell_text(mark_is_part ? header_.marked : cell);
}

std::optional<std::size_t> TableReader::find_name(const std::string& name) const {
  for (const bool exact : {true, false}) {
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < header_.cells.size(); ++at) {
      const auto matches = [&](std::string_view cell) {
        return exact ? cell_text(cell) == name : fold_name(cell_text(cell)) == fold_name(name);
      };
      if (matches(header_.cells[at]) || (at == 0 && header_.comment && matches(header_.marked))) {
        found.push_back(at);
      }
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
  const bool readable = std::all_of(header_.cells.begin(), header_.cells.end(), is_utf8);
  throw InputError({.key = key},
                   fmt::format("{} has no column {}; {}", file_, quote(name_or_number),
                               readable ? "it has " + list_columns()
                                        : name_encoding(setting_text(naming_, "encoding"))));
}

std::vector<std::size_t> TableReader::numeric_columns(Units units) const {
  std::vector<int> balance(width_);
  for (const Record& row : sample_) {
    for (std::size_t at = 0; at < std::min(width_, row.cells.size()); ++at) {
      if (is_missing(row.cells[at])) continue;
      const std::optional<Quantity> split = split_quantity(row.cells[at]);
      const bool counts =
          split && (units == Units::Any || split->unit.empty() || is_known_unit(split->unit));
      balance[at] += counts ? 2 : -1;
    }
  }
  std::vector<std::size_t> columns;
  for (std::size_t at = 0; at < width_; ++at) {
    if (balance[at] > 0) columns.push_back(at);
  }
  return columns;
}

bool TableReader::counts_rows(std::size_t column) const { return counts_up(sample_, column); }

bool TableReader::has_index_name(std::size_t column) const {
  constexpr auto kNames =
      std::to_array<std::string_view>({"", "#", "id", "index", "idx", "row", "no", "no.", "nr",
                                       "unnamed: 0", "level_0", "rowid", "...1"});
  return has_header() && std::ranges::count(kNames, fold_name(name(column))) > 0;
}

std::string TableReader::list_columns() const {
  constexpr std::size_t kMostListed = 12;
  if (!has_header()) return fmt::format("{} column{} and no header", width_, width_ > 1 ? "s" : "");
  std::string list;
  for (std::size_t at = 0; at < std::min(width_, kMostListed); ++at) {
    list += fmt::format("{}{} {}", at > 0 ? ", " : "", at + 1, quote_bytes(name(at)));
  }
  return width_ > kMostListed ? list + ", ..." : list;
}

void TableReader::count_if_row(const Record& comment) {
  const auto is_number = [](std::string_view cell) { return split_quantity(cell).has_value(); };
  if (comment.is_tight_comment() && comment.cells.size() == width_ &&
      std::any_of(comment.cells.begin(), comment.cells.end(), is_number) &&
      commented_rows_++ == 0) {
    first_commented_row_ = comment.line;
  }
}

void TableReader::warn_of_commented_rows() {
  if (commented_rows_ == 0) return;
  warnings_.push_back(
      fmt::format("{}:{}: skipped a comment that looks like a row ({} in all); {} reads such lines",
                  file_, first_commented_row_, std::exchange(commented_rows_, 0),
                  setting_text(naming_, "comment", "\"none\"")));
}

bool TableReader::next(bool ragged) {
  // Files that were joined repeat their header.
  do {
    if (!records_.next(row_)) {
      warn_of_commented_rows();
      return false;
    }
    if (row_.comment) count_if_row(row_);
  } while (row_.comment || (header_has_words_ && row_.cells == header_.cells));
  auto& cells = row_.cells;
  while (cells.size() > width_ && cells.back().empty()) cells.pop_back();
  if (ragged || cells.size() == width_ || (cells.size() < width_ && delimiter_ != kBlanks)) {
    return true;
  }
  throw InputError(
      where(),
      fmt::format(
          "has {} cells where line {} has {}; {}", cells.size(),
          (has_header() ? header_ : sample_[0]).line, width_,
          fmt::format(fmt::runtime(cells.size() < width_
                                       ? "write NA for a missing value, or set {} if blanks do not "
                                         "separate the cells"
                                       : "quote a cell that holds the delimiter, or set {}"),
                      setting_text(naming_, "delimiter"))));
}

std::string_view TableReader::cell(std::size_t column) const {
  if (column < row_.cells.size()) return row_.cells[column];
  throw InputError(
      where(),
      fmt::format("ends before column {}; complete the row, or begin it with \"# \"", column + 1));
}

// The first number of the column that reads in only one way decides for all.
char TableReader::find_decimal(std::size_t column, std::string_view text) {
  Records ahead = records_;
  Record row = row_;
  do {
    if (row.comment || column >= row.cells.size() || all_digits(row.cells[column])) continue;
    const std::optional<Quantity> split = split_quantity(row.cells[column]);
    if (!split) continue;
    const bool point = to_c_notation(split->number, '.').has_value();
    if (point != to_c_notation(split->number, ',').has_value()) return point ? '.' : ',';
  } while (ahead.next(row));

  const bool comma = text.find(',') != std::string_view::npos;
  if (!comma && delimiter_ != ';') return '.';
  if (comma && whole_numbers_ && delimiter_ != ';') {
    warnings_.push_back(
        fmt::format("{}:{}: took the comma of {} for a thousands mark; {} confirms it", file_,
                    row_.line, quote(text), setting_text(naming_, "decimal", "\".\"")));
    return '.';
  }
  throw InputError(where(), fmt::format("{} could be {} or {}; set {} to the decimal "
                                        "mark, \".\" or \",\"",
                                        quote(text), to_c_notation(text, '.').value_or(""),
                                        to_c_notation(text, ',').value_or(""),
                                        setting_text(naming_, "decimal")));
}

// The most common one. A zero needs none.
std::string TableReader::find_unit(std::size_t column) const {
  std::map<std::string_view, int> votes{{"", 0}};
  std::string_view usual;
  const auto vote = [&](const Record& row) {
    const auto split = column < row.cells.size() && !is_missing(row.cells[column])
                           ? split_quantity(row.cells[column])
                           : std::nullopt;
    if (!split || (split->unit.empty() && split->number == "0")) return;
    if (++votes[split->unit] > votes[usual] - (split->unit.empty() ? 1 : 0)) {
      usual = split->unit;
    }
  };
  std::for_each(sample_.begin(), sample_.end(), vote);
  if (votes[usual] == 0) vote(row_);
  return std::string(usual);
}

void TableReader::refuse_cell(std::string_view text, std::string advice) const {
  if (header_is_guessed_ &&
      row_.line <= sample_[std::min<std::size_t>(3, sample_.size() - 1)].line) {
    advice += "; if this line is the header, set " +
              setting_text(naming_, "header", std::to_string(row_.line));
  }
  throw InputError(where(), fmt::format("{} {}", quote_bytes(text), advice));
}

std::string_view TableReader::quantity(std::size_t column) {
  if (!unit_) unit_ = find_unit(column);
  return number(column);
}

std::string_view TableReader::number(std::size_t column) {
  std::string_view text = cell(column);
  if (!unit_) unit_ = "";
  if (!text.empty() && all_digits(text) && (unit_->empty() || text == "0")) return text;
  if (unit_->empty() && decimal_ != '\0') {
    if (auto plain = to_c_notation(text, decimal_)) return number_ = std::move(*plain);
  }
  const std::optional<Quantity> split = split_quantity(text);
  if (!split || (unit_->empty() && !split->unit.empty() && !is_known_unit(split->unit))) {
    refuse_cell(text, "is not a number; correct it, or write NA to skip it");
  }
  if (split->unit != *unit_) {
    refuse_cell(text, fmt::format("differs from the rest of its column, which {}; convert the "
                                  "column to one unit",
                                  unit_->empty() ? "has no unit" : "is in " + quote_bytes(*unit_)));
  }
  return in_c_notation(column, split->number);
}

std::pair<std::string_view, std::string_view> TableReader::number_and_unit(std::size_t column) {
  const std::optional<Quantity> split = split_quantity(cell(column));
  if (!split) refuse_cell(cell(column), "is not a number; correct it, or write NA to skip it");
  return {in_c_notation(column, split->number), split->unit};
}

std::string_view TableReader::in_c_notation(std::size_t column, std::string_view text) {
  if (decimal_ == '\0' && to_c_notation(text, '.') != to_c_notation(text, ',')) {
    decimal_ = find_decimal(column, text);
  }
  if (auto plain = to_c_notation(text, decimal_ == '\0' ? '.' : decimal_)) {
    return number_ = std::move(*plain);
  }
  throw InputError(where(),
                   fmt::format("{} is not a number with \"{}\" as the decimal mark ({})",
                               quote_bytes(text), decimal_, setting_text(naming_, "decimal")));
}

Reading TableReader::reading(std::optional<std::size_t> column) const {
  return {.column = column ? static_cast<std::int64_t>(*column) + 1 : 0,
          .column_name = column ? legible(name(*column)) : "",
          .unit = legible(unit_.value_or(""))};
}

}  // namespace sortscape
