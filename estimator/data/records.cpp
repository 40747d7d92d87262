#include "data/records.hpp"

#include <algorithm>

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

// A quote that does not close at the end of a cell is an ordinary character.
bool Records::take_quoted(std::string_view& cell) {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close + 1).starts_with('"')) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  const std::string_view inside = rest_.substr(1, close - 1);
  const auto lines = std::count(inside.begin(), inside.end(), '\n');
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

std::string_view Records::take_cell(bool may_be_quoted) {
  skip_padding();
  std::string_view cell;
  if (!(may_be_quoted && rest_.starts_with('"') && take_quoted(cell))) {
    std::size_t length = 0;
    while (length < rest_.size() && !ends_cell(rest_[length])) ++length;
    cell = rest_.substr(0, length);
    rest_.remove_prefix(length);
  }
  return trim(cell);
}

void Records::take_line(Record& record) {
  record.cells.clear();
  record.line = line_;
  skip_padding();
  record.comment = rest_.starts_with('#') && (rest_.size() == 1 || rest_[1] == ' ' ||
                                              rest_[1] == '#' || is_line_end(rest_[1]));
  if (record.comment) rest_.remove_prefix(1);
  while (true) {
    record.cells.push_back(take_cell(!record.comment));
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
