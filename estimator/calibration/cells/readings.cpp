#include "calibration/cells/readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "config/units.hpp"
#include "data/gaps.hpp"
#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/source.hpp"
#include "data/table_reader.hpp"
#include "data/text.hpp"
#include "io/gzip.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr double kLargestReading = 1e11;  // of any column, and in microsiemens

/// A text table whose cells are all real numbers.
class NumberTable {
 public:
  NumberTable(const std::string& file, const ReadingFormat& format)
      : file_(file),
        unit_(format.unit),
        bytes_(read_inflated(file, kMaxUnpackedBytes)),
        table_(view_text(bytes_, format.text.encoding, file, storage_), as_reals(format.text),
               file) {}

  /// The column that the user named with `option`, or else the first of the `usual` names.
  std::optional<std::size_t> find(const std::string& named, const std::string& option,
                                  const std::vector<std::string>& usual) const {
    if (!named.empty()) return table_.column(named, option);
    for (const std::string& name : usual) {
      if (const auto column = table_.find_name(name)) return column;
    }
    return std::nullopt;
  }

  std::size_t need(const std::string& named, const std::string& option,
                   const std::vector<std::string>& usual) const {
    if (const auto column = find(named, option, usual)) return *column;
    throw InputError({.file = file_},
                     fmt::format("has no column named {}; it has {}{}", fmt::join(usual, " or "),
                                 table_.list_columns(),
                                 option.empty() ? "" : "; name the column with " + option));
  }

  bool next() { return table_.next(); }
  const Warnings& warnings() const { return table_.warnings(); }

  /// Notes in `gaps` the first of these cells that has no value.
  bool lacks(const std::vector<std::size_t>& columns, Gaps& gaps) const {
    for (const std::size_t column : columns) {
      const std::string_view cell = table_.cell(column);
      if (!cell.empty() && !is_missing(cell)) continue;
      gaps.add(cell, table_.row().line);
      return true;
    }
    return false;
  }

  void require(bool holds, std::size_t column, const std::string& expected) const {
    if (holds) return;
    throw InputError(table_.where(), fmt::format("column {}: expected {}, found {}", column + 1,
                                                 expected, quote_bytes(table_.cell(column))));
  }

  double real(std::size_t column) {
    const double value = parse_real(table_.number(column)).value_or(NAN);
    require(std::abs(value) <= kLargestReading, column,
            fmt::format("a number of at most {:g}", kLargestReading));
    return value;
  }

  double whole(std::size_t column, double least, double most) {
    const double value = real(column);
    require(value >= least && value <= most && value == std::floor(value), column,
            fmt::format("a whole number from {:g} to {:g}", least, most));
    return value;
  }

  double usiemens(std::size_t column) {
    const double value = real(column);
    require(!unit_.is_resistance || value > 0, column, "a resistance above 0");
    const double converted = unit_.is_resistance ? unit_.usiemens / value : unit_.usiemens * value;
    require(std::abs(converted) <= kLargestReading, column, "a cell's value in the --unit given");
    return converted;
  }

  WriteWindow window(std::size_t low, std::size_t high) {
    require(real(low) <= real(high), high, "no less than the window's low end");
    const auto [least, most] = std::minmax({usiemens(low), usiemens(high)});
    return {least, most};
  }

 private:
  /// So that a comma is never taken for a thousands mark unasked.
  static Workload as_reals(Workload text) {
    text.scale = 1;
    return text;
  }

  std::string file_;
  ReadingUnit unit_;
  std::string bytes_;
  std::string storage_;
  TableReader table_;
};

/// The columns of a window's two ends, or twice that of the target.
std::pair<std::size_t, std::size_t> find_aim(const NumberTable& table,
                                             const ReadingFormat& format) {
  const std::vector<std::string> low_names{"window_low", "write_low", "low"};
  if (format.aim.empty() && (!format.high.empty() || table.find(format.low, "--low", low_names))) {
    return {table.need(format.low, "--low", low_names),
            table.need(format.high, "--high", {"window_high", "write_high", "high"})};
  }
  const std::size_t aim = table.need(format.aim, "--aim", {"aim", "aimed", "target", "written"});
  return {aim, aim};
}

}  // namespace

ReadingUnit parse_reading_unit(const std::string& text) {
  const Location where{.key = "--unit"};
  const bool bare = text.find_first_of("0123456789") == std::string::npos;
  const std::string quantity = bare ? "1 " + text : text;
  for (const bool is_resistance : {false, true}) {
    try {
      const double size = parse_quantity(quantity, is_resistance ? "Mohm" : "uS", where);
      if (size > 0) return {is_resistance ? 1 / size : size, is_resistance};
    } catch (const InputError&) {
      continue;  // it may be of the other dimension
    }
  }
  throw InputError(where, R"(expected a conductance or a resistance, such as uS, kohm or "4 uS"; )"
                          "found " +
                              quote(text));
}

CellReadings read_cell_readings(const std::string& file, const ReadingFormat& format,
                                Warnings& warnings) {
  NumberTable table(file, format);
  const auto [low, high] = find_aim(table, format);
  const std::size_t read =
      table.need(format.read, "--read", {"read", "code", "measured", "conductance", "resistance"});
  const auto seconds = table.find(format.seconds, "--seconds", {"seconds", "age", "time", "when"});
  const auto count = table.find(format.count, "--count", {"count", "reads", "cells"});
  if (!seconds) {
    warnings.push_back(fmt::format(
        "{} has no column of ages, so these cells do not drift; name one with --seconds", file));
  }

  CellReadings readings{.file = file};
  bool whole_reads = !format.unit.is_resistance;
  const std::vector used{low, high, read, seconds.value_or(read), count.value_or(read)};
  Gaps gaps;
  while (table.next()) {
    if (table.lacks(used, gaps)) continue;
    const CellReading row{table.window(low, high), table.usiemens(read),
                          seconds ? table.real(*seconds) : 0,
                          count ? table.whole(*count, 0, kLargestReading) : 1};
    if (seconds) table.require(row.age_s >= 0, *seconds, "the seconds since the write, from 0 up");
    whole_reads = whole_reads && table.real(read) == std::floor(table.real(read));
    if (row.count > 0) readings.rows.push_back(row);
  }
  if (readings.rows.empty()) throw InputError({.file = file}, "holds no reads");
  gaps.warn(file, warnings);
  if (whole_reads) readings.step_usiemens = format.unit.usiemens;
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  return readings;
}

std::vector<std::vector<GivenLevel>> read_given_levels(const std::string& file,
                                                       const ReadingFormat& format) {
  if (format.unit.is_resistance)
    throw InputError({.key = "--levels"}, "needs a --unit of conductance, not of resistance");
  ReadingFormat own = format;
  own.text.header.reset();
  NumberTable table(file, own);
  const auto column = [&](const char* name) { return table.need("", "", {name}); };
  std::map<int, std::map<int, GivenLevel>> found;
  while (table.next()) {
    const auto bits = static_cast<int>(table.whole(column("bits"), 1, kMaxBitsPerDigit));
    const auto level = static_cast<int>(table.whole(column("level"), 0, (1 << bits) - 1));
    const GivenLevel given{table.window(column("write_low"), column("write_high")),
                           table.usiemens(column("read_upper"))};
    table.require(found[bits].try_emplace(level, given).second, column("level"),
                  "each level of a width once");
  }

  std::vector<std::vector<GivenLevel>> widths(found.rbegin()->first);
  for (int bits = 1; bits <= std::ssize(widths); ++bits) {
    std::vector<GivenLevel>& levels = widths[bits - 1];
    for (const auto& [number, level] : found[bits]) {
      if (!levels.empty() && level.read_upper_usiemens <= levels.back().read_upper_usiemens) {
        throw InputError({.file = file}, fmt::format("level {} of {}-bit cells: expected a "
                                                     "read_upper above that of the level below",
                                                     number, bits));
      }
      levels.push_back(level);
    }
    if (std::ssize(levels) != 1 << bits) {
      throw InputError({.file = file}, fmt::format("has {} levels of {}-bit cells; expected {}",
                                                   levels.size(), bits, 1 << bits));
    }
  }
  return widths;
}

}  // namespace sortscape
