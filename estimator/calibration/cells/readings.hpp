#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/error.hpp"
#include "model/workload.hpp"

namespace sortscape {

/// What one unit of a file's aims and reads is.
struct ReadingUnit {
  double usiemens = 1;
  bool is_resistance = false;  ///< then `usiemens` is the conductance of a resistance of one unit
};

/// "uS", "kohm", or a quantity, such as "4 uS" for the codes of a converter.
ReadingUnit parse_reading_unit(const std::string& text);

/// How to read a file of measured cells. Columns are names or numbers from 1; an empty one is
/// looked for under its usual names.
struct ReadingFormat {
  std::optional<ReadingUnit> unit{};  ///< for columns whose file gives none
  std::string aim{};
  std::string low{};  ///< with `high`, a write-verify window in place of `aim`
  std::string high{};
  std::string read{};
  std::string seconds{};
  std::string count{};
  Workload text{};  ///< only the settings of a text table
};

/// What a write aimed at: above `low`, up to `high`. They are equal if only a target is known.
struct WriteWindow {
  double low_usiemens = 0;
  double high_usiemens = 0;

  double middle() const { return (low_usiemens + high_usiemens) / 2; }
  double width() const { return high_usiemens - low_usiemens; }
};

struct CellReading {
  WriteWindow window{};
  double usiemens = 0;
  double age_s = 0;
  double count = 1;
};

struct CellReadings {
  std::string file{};
  std::vector<CellReading> rows{};
  double step_usiemens = 0;  ///< between the codes of a converter; 0 if reads are not whole numbers
};

CellReadings read_cell_readings(const std::string& file, const ReadingFormat& format,
                                Warnings& warnings);

/// A level that the lab has chosen itself.
struct GivenLevel {
  WriteWindow window{};
  double read_upper_usiemens = 0;  ///< the highest read that counts as this level
};

/// For 1 bit, 2 bits and so on, the levels in the columns bits, level, write_low, write_high and
/// read_upper.
std::vector<std::vector<GivenLevel>> read_given_levels(const std::string& file,
                                                       const ReadingFormat& format,
                                                       Warnings& warnings);

}  // namespace sortscape
