#include "data/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/text.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

/// The first lines of a file, uncut.
using Lines = std::vector<Record>;

std::size_t count_cells(const Record& line, char delimiter) {
  Record cut;
  Records(line.cells[0], delimiter, kNoComments).next(cut);
  return cut.cells.size();
}

/// Whether every comma of the line could stand inside a number.
bool commas_may_be_numeric(const Record& line) {
  std::string words(line.cells[0]);
  std::replace_if(
      words.begin(), words.end(), [](char letter) { return letter == ';' || letter == '|'; }, ' ');
  Record cut;
  Records(words, kBlanks, kNoComments).next(cut);
  return std::all_of(cut.cells.begin(), cut.cells.end(), [](std::string_view word) {
    return word.find(',') == std::string_view::npos || split_quantity(word).has_value();
  });
}

/// How many of the first rows `delimiter` cuts; 0 unless it cuts half of those with a digit.
std::size_t count_cut_rows(std::string_view text, char delimiter, Comments comments) {
  std::size_t cut = 0;
  int balance = 0;
  for (const Record& row : sample_records({text, delimiter, comments})) {
    if (row.comment) continue;
    // Tabs also pad lines, so they count only between cells that hold something.
    const auto padding = delimiter == '\t' ? std::count(row.cells.begin(), row.cells.end(), "") : 0;
    const bool is_cut = std::ssize(row.cells) - padding > 1;
    cut += is_cut ? 1 : 0;
    if (std::any_of(row.cells.begin(), row.cells.end(), has_digit)) balance += is_cut ? 1 : -1;
  }
  return balance >= 0 ? cut : 0;
}

/// `mark` stands only where it could be part of a number, in the lines from `first` on.
/// Says whether it separates cells all the same.
bool separates(char mark, const Lines& lines, Lines::const_iterator first, const Workload& workload,
               const std::string& file) {
  const std::size_t cells = count_cells(*first, mark);
  const auto differs = [&](const Record& line) { return count_cells(line, mark) != cells; };
  if (cells == 1 || std::any_of(first, lines.end(), differs)) return false;
  if (first != lines.begin()) {
    const Record& header = *(first - 1);
    return !differs(header) && fold_name(header.cells[0]) != fold_name(workload.column);
  }
  if (!workload.decimal.empty()) return false;
  if (looks_numeric(first->cells[0]) &&
      (lines.size() == 1 || parse_real(workload.column).value_or(0) > 1)) {
    return true;
  }
  throw InputError({.file = file, .line = first->line},
                   fmt::format("in {}, \"{}\" could separate columns or be part of a number; set "
                               "{} for columns, or else {} to the decimal mark, \".\" or \",\"",
                               quote(first->cells[0]), mark,
                               setting_text(workload, "delimiter", quote({&mark, 1})),
                               setting_text(workload, "decimal")));
}

/// Whether lines such as "30 ns" are single numbers. "30 apples" and "12 pears" are two cells.
bool are_measures(const Lines& lines, Lines::const_iterator first, const Workload& workload) {
  std::set<std::string_view> units;
  for (auto line = first; line != lines.end(); ++line) {
    if (const auto quantity = split_quantity(line->cells[0])) units.insert(quantity->unit);
  }
  units.erase("");
  if (units.size() > 1 && !std::all_of(units.begin(), units.end(), is_known_unit)) return false;
  if (workload.column.empty() || workload.column == "1" || workload.column == "*") return true;
  return first != lines.begin() && fold_name((first - 1)->cells[0]) == fold_name(workload.column);
}

/// The delimiter of a file whose every line, below a header, reads as one number.
std::optional<char> delimiter_of_numbers(Lines lines, const Workload& workload,
                                         const std::string& file) {
  std::erase_if(lines, [](const Record& line) { return is_missing(line.cells[0]); });
  const auto is_plain = [](const Record& line) { return looks_numeric(line.cells[0]); };
  const auto is_number = [](const Record& line) {
    return split_quantity(line.cells[0]).has_value();
  };
  auto first = std::find_if(lines.cbegin(), lines.cend(), is_plain);
  const bool plain = first != lines.cend() && std::all_of(first, lines.cend(), is_plain);
  if (!plain) first = std::find_if(lines.cbegin(), lines.cend(), is_number);
  if (first == lines.cend() || !std::all_of(first, lines.cend(), is_number)) return std::nullopt;
  if (first - lines.cbegin() > 1 && has_digit((first - 1)->cells[0])) return std::nullopt;
  const auto has_number = [](const Record& line) { return has_digit(line.cells[0]); };
  if (!plain && first != lines.cbegin() && std::any_of(lines.cbegin(), first - 1, has_number)) {
    return std::nullopt;
  }
  if (!plain && !are_measures(lines, first, workload)) return std::nullopt;
  if (separates(',', lines, first, workload, file)) return ',';
  return plain && separates(kBlanks, lines, first, workload, file) ? kBlanks : kNoDelimiter;
}

/// The first lines but for comments. One that may be the header, as "#,name,size" is, stays.
Lines sample_lines(std::string_view text, Comments comments, const Workload& workload) {
  Lines lines = sample_records({text, kNoDelimiter, comments});
  if (!lines.empty() && lines[0].comment && !lines[0].marked.starts_with("# ")) {
    const std::string_view top = lines[0].marked;
    if (top.find(',') != std::string_view::npos || fold_name(top) == fold_name(workload.column)) {
      lines[0] = {.cells = {top}, .line = lines[0].line};
    }
  }
  std::erase_if(lines, [](const Record& line) { return line.comment; });
  return lines;
}

char guess_delimiter(std::string_view text, Comments comments, Table table,
                     const Workload& workload, const std::string& file) {
  const Lines lines = sample_lines(text, comments, workload);
  if (table == Table::Numbers) {
    if (const auto found = delimiter_of_numbers(lines, workload, file)) return *found;
  }
  char best = count_cut_rows(text, kBlanks, comments) > 0 ? kBlanks : kNoDelimiter;
  std::size_t most = 0;
  for (const char candidate : {'\t', ';', '|'}) {
    if (const std::size_t rows = count_cut_rows(text, candidate, comments); rows > most) {
      best = candidate;
      most = rows;
    }
  }
  if (count_cut_rows(text, ',', comments) == 0) return best;
  const std::size_t clear =
      lines.size() - std::count_if(lines.begin(), lines.end(), commas_may_be_numeric);
  if (clear > most || (table == Table::Edges && best == kNoDelimiter)) return ',';
  if (most > 0) return best;
  const auto first = std::find_if(lines.cbegin(), lines.cend(),
                                  [](const Record& line) { return count_cells(line, ',') > 1; });
  return first == lines.cend() || separates(',', lines, first, workload, file) ? ',' : best;
}

}  // namespace

Comments find_comments(std::string_view text, const Workload& workload) {
  if (workload.comment == "none") return kNoComments;
  if (!workload.comment.empty()) return {.marks = workload.comment == "#" ? "#" : "%"};
  Records records(text, kNoDelimiter);
  int rows = 0;
  int marked_rows = 0;
  for (Record line; records.next(line);) {
    if (!line.comment && (++rows > 1 || marked_rows > 0 || looks_numeric(line.cells[0]))) return {};
    marked_rows += line.is_tight_comment() && has_digit(line.marked) ? 1 : 0;
  }
  return {.needs_blank = marked_rows > 1};
}

char find_delimiter(std::string_view text, Comments comments, Table table, const Workload& workload,
                    const std::string& file) {
  if (workload.delimiter == "none") return kNoDelimiter;
  if (workload.delimiter == "tab") return '\t';
  if (!workload.delimiter.empty()) return workload.delimiter[0];
  if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) return text[4];
  return guess_delimiter(text, comments, table, workload, file);
}

}  // namespace sortscape
