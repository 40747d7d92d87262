#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "data/loaded.hpp"
#include "data/records.hpp"
#include "model/error.hpp"
#include "model/workload.hpp"

namespace sortscape {

enum class Table : std::uint8_t { Numbers, Edges };  ///< edges have two columns at least

/// What the user calls a setting of a text table, such as "workload.header" or "--header". With a
/// `value`, how they would set it to that.
std::string setting_text(const Workload& workload, std::string_view name,
                         std::string_view value = {});

/// `workload.comment`, or else # and %. Where every row begins like "#1", that is data.
Comments find_comments(std::string_view text, const Workload& workload);

/// What separates the cells of `text`: `workload.delimiter`, Excel's "sep=" line, or what the
/// first rows show. InputError if they could as well be single numbers such as "1,5".
char find_delimiter(std::string_view text, Comments comments, Table table, const Workload& workload,
                    const std::string& file);

/// Which words after a number count as its unit.
enum class Units : std::uint8_t { Known, Any };

/// The data rows of a text, CSV or TSV file, below whatever title and header it has.
class TableReader {
 public:
  /// `text` must outlive the reader. InputError if it has no row of data.
  TableReader(std::string_view text, const Workload& workload, const std::string& file,
              Table table = Table::Numbers);

  std::size_t width() const { return width_; }
  bool has_header() const { return !header_.cells.empty(); }

  /// The first rows of data; never none.
  const std::vector<Record>& sample() const { return sample_; }

  /// What the header calls a column; empty if there is none.
  std::string name(std::size_t column) const;

  /// Letter case and spacing matter only where they tell two columns apart.
  std::optional<std::size_t> find_name(const std::string& name) const;

  /// A column by its name, or by its number from 1. An InputError names `key`.
  std::size_t column(const std::string& name_or_number, const std::string& key) const;

  /// Those that hold mostly numbers in the first rows.
  std::vector<std::size_t> numeric_columns(Units units = Units::Known) const;

  /// Whether the first rows hold 0, 1, 2, ... or 1, 2, 3, ...
  bool counts_rows(std::size_t column) const;

  /// Whether the header calls it an index or an id, or nothing, as pandas and R do for theirs.
  bool has_index_name(std::size_t column) const;

  /// For messages: `1 "line", 2 "from"`.
  std::string list_columns() const;

  /// Moves to the next row; false at the end. A ragged row is an InputError, unless allowed.
  bool next(bool ragged = false);
  const Record& row() const { return row_; }
  Location where() const { return {.file = file_, .line = row_.line}; }
  std::string_view cell(std::size_t column) const;

  /// The cell in C notation, valid until the next call.
  std::string_view number(std::size_t column);

  /// The same, without a currency sign or unit, which all cells that are read must share.
  std::string_view quantity(std::size_t column);

  /// A number with whatever unit its cell has, which is empty for none.
  std::pair<std::string_view, std::string_view> number_and_unit(std::size_t column);

  // Once the rows are read: what was guessed or skipped, and what was read of a column.
  const Warnings& warnings() const { return warnings_; }
  Reading reading(std::optional<std::size_t> column) const;

 private:
  void find_header(const Workload& workload);
  std::size_t first_data_row(const std::string& column) const;
  bool starts_with_header();
  std::string_view in_c_notation(std::size_t column, std::string_view text);
  char find_decimal(std::size_t column, std::string_view text);
  std::string find_unit(std::size_t column) const;
  void count_if_row(const Record& comment);
  void warn_of_commented_rows();
  [[noreturn]] void refuse_cell(std::string_view text, std::string advice) const;

  std::string file_;
  Workload naming_;  ///< only for `setting_text`

  bool of_edges_;
  Comments comments_;
  char delimiter_;
  char decimal_;  ///< 0 until a number needs it
  bool whole_numbers_;
  Records records_;
  std::vector<Record> sample_;  ///< the first rows of data
  Record header_;
  bool header_is_guessed_ = false;
  bool header_has_words_ = false;
  Record row_;
  std::size_t width_ = 0;
  std::string number_;
  std::optional<std::string> unit_;  ///< nothing until a number is read
  std::int64_t commented_rows_ = 0;
  std::int64_t first_commented_row_ = 0;
  Warnings warnings_;
};

}  // namespace sortscape
