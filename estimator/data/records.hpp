#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

inline constexpr char kNoDelimiter = '\n';  ///< a line is one cell
inline constexpr char kBlanks = ' ';        ///< any run of spaces and tabs

/// A row of a text table. Cells are trimmed and out of their quotes.
struct Record {
  std::vector<std::string_view> cells{};
  std::int64_t line = 0;
  bool comment = false;  ///< it began with "# ", which the cells leave out
};

/// Cuts text into rows and cells as RFC 4180 does, with any line ends. A copy reads on from the
/// same place.
class Records {
 public:
  Records(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// The next row that is not empty; false at the end.
  bool next(Record& record);

 private:
  bool ends_cell(char letter) const;
  void skip_padding();
  bool take_quoted(std::string_view& cell);
  std::string_view take_cell(bool may_be_quoted);
  void take_line(Record& record);

  std::string_view rest_;
  char delimiter_;
  std::int64_t line_ = 1;
};

/// The first rows, from which a file's layout is judged.
std::vector<Record> sample_records(Records records);

/// A cell's text with its doubled quotes made single.
std::string cell_text(std::string_view cell);

}  // namespace sortscape
