#include "data/records.hpp"

#include <algorithm>

#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

bool is_line_end(char letter) { return letter == '\n' || letter == '\r'; }

}  // namespace

bool Records::ends_cell(char letter) const {
  return letter == delimiter_ || is_line_end(letter) || (delimiter_ == kBlanks && letter == '\t');
}

void Records::skip_padding() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && delimiter_ != '\t')) {
    rest_.remove_prefix(1);
  }
}

bool Records::starts_comment() const {
  if (rest_.empty() || (rest_[0] != '#' && rest_[0] != '%') ||
      comments_.marks.find(rest_[0]) == std::string_view::npos) {
    return false;
  }
  if (!comments_.needs_blank) return spreadsheet_error_length(rest_) == 0;
  return rest_.size() == 1 || rest_[1] == ' ' || rest_[1] == rest_[0] || is_line_end(rest_[1]);
}

// A remark after the last number of a line, as in "5 # checked"; not "30 %", nor "Gate 5 #2,30".
bool Records::is_late_comment(std::size_t at) const {
  if (comments_.marks.find(rest_[at]) == std::string_view::npos) return false;
  const std::string_view before(line_start_, rest_.data() + at - line_start_);
  const std::size_t last = before.find_last_not_of(" \t");
  if (!has_digit(before) || last + 1 == before.size()) return false;
  const std::string_view after = rest_.substr(at + 1, rest_.find_first_of("\r\n", at) - at - 1);
  if (delimiter_ != kBlanks && after.find(delimiter_) != std::string_view::npos) return false;
  const bool spaced = rest_[at] == '#' && after.starts_with(' ');
  if (spaced && is_digit(before[last])) return true;
  if (!spaced && !is_digit(before[last])) return false;
  return !has_digit(after) && !trim(after).empty() && is_letter(trim(after)[0]);
}

// A quote that does not close at the end of a cell is an ordinary character.
bool Records::take_quoted(std::string_view& cell, bool one_line) {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close + 1).starts_with('"')) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  const std::string_view inside = rest_.substr(1, close - 1);
  const auto lines = std::count(inside.begin(), inside.end(), '\n');
  if (one_line && inside.find_first_of("\r\n") != std::string_view::npos) return false;
  if (lines > 0 && (delimiter_ == kBlanks || delimiter_ == kNoDelimiter)) return false;

  Records after = *this;
  after.rest_.remove_prefix(close + 1);
  if (delimiter_ != kBlanks) after.skip_padding();
  if (!after.rest_.empty() && !ends_cell(after.rest_[0])) return false;
  rest_ = after.rest_;
  line_ += lines;
  cell = inside;
  return true;
}

std::string_view Records::take_cell(bool in_comment) {
  skip_padding();
  std::string_view cell;
  if (rest_.starts_with('"') && take_quoted(cell, in_comment)) return trim(cell);
  std::size_t length = 0;
  for (; length < rest_.size() && !ends_cell(rest_[length]); ++length) {
    if ((rest_[length] == '#' || rest_[length] == '%') && !in_comment && is_late_comment(length)) {
      cell = rest_.substr(0, length);
      rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
      return trim(cell);
    }
  }
  cell = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return trim(cell);
}

void Records::take_line(Record& record) {
  record.cells.clear();
  record.line = line_;
  skip_padding();
  line_start_ = rest_.data();
  record.comment = starts_comment();
  record.marked = {};
  if (record.comment) rest_.remove_prefix(1);
  while (true) {
    const bool quoted = rest_.starts_with('"');
    const std::string_view cell = take_cell(record.comment);
    if (record.comment && record.cells.empty()) record.marked = trim({line_start_, rest_.data()});
    // Between blanks, only a late comment leaves an empty cell without quotes.
    if (delimiter_ != kBlanks || quoted || !cell.empty() || record.cells.empty()) {
      record.cells.push_back(cell);
    }
    if (delimiter_ == kBlanks) skip_padding();
    if (rest_.empty() || is_line_end(rest_[0])) break;
    if (delimiter_ != kBlanks) rest_.remove_prefix(1);
  }
  if (!rest_.empty()) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
  ++line_;
}

bool Records::next(Record& record) {
  while (!rest_.empty()) {
    take_line(record);
    for (const std::string_view cell : record.cells) {
      if (!cell.empty()) return true;
    }
  }
  return false;
}

std::vector<Record> sample_records(Records records) {
  constexpr std::size_t kSampleRows = 256;
  std::vector<Record> sample;
  std::size_t rows = 0;
  for (Record record; rows < kSampleRows && records.next(record);) {
    // Of a run of comments, only the last can be a header.
    if (record.comment && !sample.empty() && sample.back().comment) sample.pop_back();
    rows += record.comment ? 0 : 1;
    sample.push_back(record);
  }
  return sample;
}

std::string cell_text(std::string_view cell) {
  std::string text;
  for (std::size_t at = 0; at < cell.size(); at += cell.substr(at).starts_with("\"\"") ? 2 : 1) {
    text += cell[at];
  }
  return text;
}

}  // namespace sortscape
