#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/gaps.hpp"
#include "data/table_reader.hpp"

namespace sortscape {

/// A table of measurements that a command reads. It takes all that a workload's table may hold, and
/// its messages name the command's options.
class NumberTable {
 public:
  /// Of `layout`, only the settings of a text table count.
  NumberTable(const std::string& file, const Workload& layout);
  NumberTable(const NumberTable&) = delete;
  NumberTable& operator=(const NumberTable&) = delete;

  /// The column that the user named with `option`, or else the first of the `usual` names. A unit
  /// may follow the name.
  std::optional<std::size_t> find(const std::string& named, const std::string& option,
                                  const std::vector<std::string>& usual) const;
  std::size_t need(const std::string& named, const std::string& option,
                   const std::vector<std::string>& usual) const;

  /// A column's name, cut into its words and its unit: "read (kOhm)", "read/kOhm" or "read_kohm".
  struct Heading {
    std::string words;
    std::string unit;  ///< empty for none. What stands in brackets may be no known unit
  };
  Heading heading(std::size_t column) const;

  TableReader& rows() { return table_; }
  const std::string& file() const { return file_; }

  /// Whether one of these cells has no value, for which the row is to be skipped.
  bool lacks(const std::vector<std::size_t>& columns);

  void require(bool holds, std::size_t column, const std::string& expected) const;

  /// The cell's number, and the unit that the cell itself gives.
  std::pair<double, std::string> quantity(std::size_t column);

  /// In `unit`, which is also that of a cell for which neither it nor its heading gives one.
  double real(std::size_t column, double least, double most, const std::string& unit = "");
  double whole(std::size_t column, double least, double most);

  /// Once the rows are read: what was guessed or skipped.
  void warn(Warnings& warnings) const;

 private:
  std::string_view text(const Workload& layout);

  std::string file_;
  std::string bytes_;
  std::string storage_;
  TableReader table_;
  Gaps gaps_;
};

}  // namespace sortscape
