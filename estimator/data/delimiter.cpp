#include "data/delimiter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "data/notation.hpp"
#include "data/number_text.hpp"
#include "data/records.hpp"
#include "data/text.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

/// The first lines of a file, uncut.
using Lines = std::vector<Record>;

std::size_t count_cells(const Record& line, char delimiter) {
  Record cut;
  Records(line.cells[0], delimiter).next(cut);
  return cut.cells.size();
}

bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }

/// Whether every comma of the line could stand inside a number.
bool commas_may_be_numeric(const Record& line) {
  std::string words(line.cells[0]);
  std::replace_if(
      words.begin(), words.end(), [](char letter) { return letter == ';' || letter == '|'; }, ' ');
  Record cut;
  Records(words, kBlanks).next(cut);
  return std::all_of(cut.cells.begin(), cut.cells.end(), [](std::string_view word) {
    return word.find(',') == std::string_view::npos || looks_numeric(word);
  });
}

/// How many of the first rows `delimiter` cuts; 0 unless it cuts half of those with a digit.
std::size_t count_cut_rows(std::string_view text, char delimiter) {
  std::size_t cut = 0;
  int balance = 0;
  for (const Record& row : sample_records({text, delimiter})) {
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
  throw InputError(
      {.file = file, .line = first->line},
      fmt::format("in {}, \"{}\" could separate columns or be part of a number; set "
                  "workload.delimiter = \"{}\" for columns, or else workload.decimal to the "
                  "decimal mark, \".\" or \",\"",
                  quote(first->cells[0]), mark, mark));
}

/// The delimiter of a file whose every line, below a header, reads as one number.
std::optional<char> delimiter_of_numbers(const Lines& lines, const Workload& workload,
                                         const std::string& file) {
  const auto is_number = [](const Record& line) { return looks_numeric(line.cells[0]); };
  const auto first = std::find_if(lines.begin(), lines.end(), is_number);
  if (first == lines.end() || !std::all_of(first, lines.end(), is_number)) return std::nullopt;
  if (first - lines.begin() > 1 && has_digit((first - 1)->cells[0])) return std::nullopt;
  for (const char mark : {',', kBlanks}) {
    if (separates(mark, lines, first, workload, file)) return mark;
  }
  return kNoDelimiter;
}

char guess_delimiter(std::string_view text, const Workload& workload, const std::string& file) {
  Lines lines = sample_records({text, kNoDelimiter});
  std::erase_if(lines, [](const Record& line) { return line.comment; });
  if (const auto found = delimiter_of_numbers(lines, workload, file)) return *found;

  char best = count_cut_rows(text, kBlanks) > 0 ? kBlanks : kNoDelimiter;
  std::size_t most = 0;
  for (const char candidate : {'\t', ';', '|'}) {
    if (const std::size_t rows = count_cut_rows(text, candidate); rows > most) {
      best = candidate;
      most = rows;
    }
  }
  if (count_cut_rows(text, ',') == 0) return best;
  const std::size_t clear =
      lines.size() - std::count_if(lines.begin(), lines.end(), commas_may_be_numeric);
  if (clear > most) return ',';
  if (most > 0) return best;
  const auto first = std::find_if(lines.cbegin(), lines.cend(),
                                  [](const Record& line) { return count_cells(line, ',') > 1; });
  return first == lines.cend() || separates(',', lines, first, workload, file) ? ',' : best;
}

}  // namespace

char find_delimiter(std::string_view text, const Workload& workload, const std::string& file) {
  if (workload.delimiter == "none") return kNoDelimiter;
  if (workload.delimiter == "tab") return '\t';
  if (!workload.delimiter.empty()) return workload.delimiter[0];
  if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) return text[4];
  return guess_delimiter(text, workload, file);
}

}  // namespace sortscape
