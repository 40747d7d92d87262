#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/records.hpp"
#include "model/error.hpp"
#include "model/workload.hpp"

namespace sortscape {

/// The data rows of a text, CSV or TSV file, below whatever title and header it has.
class TableReader {
 public:
  /// `text` must outlive the reader. InputError if it has no row of data.
  TableReader(std::string_view text, const Workload& workload, const std::string& file);

  std::size_t width() const { return width_; }
  bool has_header() const { return !header_.cells.empty(); }
  bool has_one_row() const { return sample_.size() == 1; }

  /// Letter case and spacing matter only where they tell two columns apart.
  std::optional<std::size_t> find_name(const std::string& name) const;

  /// A column by its name, or by its number from 1. An InputError names `key`.
  std::size_t column(const std::string& name_or_number, const std::string& key) const;

  /// Those that hold mostly numbers in the first rows.
  std::vector<std::size_t> numeric_columns() const;

  /// For messages: `1 "line", 2 "from"`.
  std::string list_columns() const;

  /// Moves to the next row; false at the end. A ragged row is an InputError, unless allowed.
  bool next(bool ragged = false);
  const Record& row() const { return row_; }
  Location where() const { return {.file = file_, .line = row_.line}; }
  std::string_view cell(std::size_t column) const;

  /// The cell in C notation, valid until the next call.
  std::string_view number(std::size_t column);

  const Warnings& warnings() const { return warnings_; }

 private:
  void find_header(const Workload& workload);
  std::size_t first_data_row(const std::string& column) const;
  char find_decimal(std::size_t column);

  std::string file_;
  char delimiter_;
  char decimal_;  ///< 0 until a number needs it
  bool whole_numbers_;
  Records records_;
  std::vector<Record> sample_;  ///< the first rows of data
  Record header_;
  bool header_is_guessed_ = false;
  Record row_;
  std::size_t width_ = 0;
  std::string number_;
  Warnings warnings_;
};

}  // namespace sortscape
