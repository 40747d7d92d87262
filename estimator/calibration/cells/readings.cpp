#include "calibration/cells/readings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <sstream>

#include "calibration/number_table.hpp"
#include "config/units.hpp"
#include "data/number_text.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr double kLargestReading = 1e11;  // of any column, and in microsiemens

std::optional<ReadingUnit> reading_unit(double size, std::string_view unit) {
  if (const auto usiemens = convert_unit(size, unit, "uS")) return ReadingUnit{*usiemens, false};
  if (const auto mohm = convert_unit(size, unit, "Mohm")) return ReadingUnit{1 / *mohm, true};
  return std::nullopt;
}

bool same_unit(const ReadingUnit& a, const ReadingUnit& b) {
  return a.is_resistance == b.is_resistance && std::abs(a.usiemens / b.usiemens - 1) < 1e-9;
}

bool names_resistance(std::string words) {
  std::ranges::replace_if(
      words, [](char letter) { return !is_letter(letter); }, ' ');
  std::istringstream parts(words);
  return std::any_of(std::istream_iterator<std::string>(parts), {}, [](const std::string& word) {
    return word.starts_with("resist") || word == "r" || word == "res" || word == "ohm";
  });
}

/// Columns of conductances or resistances. A unit comes from the cell, or else from the column's
/// heading, or else from --unit, or else from another of these columns.
class Conductances {
 public:
  Conductances(NumberTable& table, const std::vector<std::size_t>& columns,
               const std::optional<ReadingUnit>& given, Warnings& warnings)
      : table_(table), warnings_(warnings) {
    for (const std::size_t column : columns) {
      const NumberTable::Heading heading = table.heading(column);
      const std::optional<ReadingUnit> stated = reading_unit(1, heading.unit);
      if (given && (stated ? !same_unit(*stated, *given)
                           : names_resistance(heading.words) && !given->is_resistance))
        throw InputError({.key = "--unit"}, "contradicts the name of the column " + name(column));
      if (stated) shared_ = stated;
      if (stated || given) units_[column] = stated ? *stated : *given;
    }
  }

  /// A resistance of 0 is infinite.
  double usiemens(std::size_t column) {
    const auto [value, own] = table_.quantity(column);
    const std::optional<ReadingUnit> in_cell = reading_unit(1, own);
    table_.require(own.empty() || in_cell, column,
                   "a conductance or a resistance, such as 5 uS or 20 kohm");
    if (in_cell) shared_ = in_cell;
    last_ = in_cell ? *in_cell : unit_of(column);
    table_.require(!last_.is_resistance || value >= 0, column, "a resistance above 0");
    last_is_whole_ = value == std::floor(value);
    return last_.is_resistance ? last_.usiemens / value : last_.usiemens * value;
  }

  double finite(std::size_t column) {
    const double value = usiemens(column);
    table_.require(
        std::abs(value) <= kLargestReading && std::isfinite(table_.quantity(column).first), column,
        last_.is_resistance ? "a resistance above 0"
                            : fmt::format("at most {:g} uS", kLargestReading));
    return value;
  }

  /// The step between codes, if the cell that was read last could be one; otherwise 0.
  double step_usiemens() const {
    return last_is_whole_ && !last_.is_resistance ? last_.usiemens : 0;
  }

  /// One that is open towards high conductances ends at infinity.
  WriteWindow window(std::size_t low, std::size_t high) {
    if (low == high) {
      const double aim = finite(low);
      return {aim, aim};
    }
    double most = usiemens(high), least = usiemens(low);
    if (last_.is_resistance) std::swap(least, most);
    table_.require(least <= most && std::abs(least) <= kLargestReading, high,
                   "no less than the window's low end");
    return {least, most > kLargestReading ? HUGE_VAL : most};
  }

 private:
  std::string name(std::size_t column) const { return quote_bytes(table_.rows().name(column)); }

  ReadingUnit unit_of(std::size_t column) {
    if (const auto found = units_.find(column); found != units_.end()) return found->second;
    const NumberTable::Heading heading = table_.heading(column);
    const bool is_resistance = names_resistance(heading.words);
    if (!heading.unit.empty() || (is_resistance && !(shared_ && shared_->is_resistance))) {
      throw InputError(
          {.file = table_.file()},
          fmt::format("the column {} has no unit of {}; give it with --unit, such as {}",
                      name(column), is_resistance ? "resistance" : "conductance or resistance",
                      is_resistance ? "ohm or kohm" : "uS or kohm"));
    }
    if (table_.quantity(column).first != 0 || !shared_) {  // a zero needs no unit
      add_new(
          warnings_,
          {fmt::format("{}: took numbers without a unit {}; --unit confirms or changes that",
                       table_.file(), shared_ ? "in the unit of the others" : "for microsiemens")});
      units_[column] = shared_.value_or(ReadingUnit{});
    }
    return shared_.value_or(ReadingUnit{});
  }

  NumberTable& table_;
  Warnings& warnings_;
  std::map<std::size_t, ReadingUnit> units_;
  std::optional<ReadingUnit> shared_;
  ReadingUnit last_;
  bool last_is_whole_ = false;
};

/// An open window has no middle to aim at. It is closed so that its median read lies there.
void close_open_windows(std::vector<CellReading>& rows) {
  std::map<double, std::vector<double>> reads;
  for (const CellReading& row : rows) {
    if (std::isinf(row.window.high_usiemens))
      reads[row.window.low_usiemens].push_back(row.usiemens);
  }
  for (auto& [low, values] : reads) std::ranges::sort(values);
  for (auto& [window, usiemens, age_s, count] : rows) {
    if (!std::isinf(window.high_usiemens)) continue;
    const std::vector<double>& values = reads[window.low_usiemens];
    window.high_usiemens =
        std::max(window.low_usiemens, 2 * values[values.size() / 2] - window.low_usiemens);
  }
}

/// The seconds in one unit of a column of ages, for cells that give no unit.
std::optional<double> age_unit_s(const NumberTable& table, std::size_t column, bool named) {
  const std::string unit = table.heading(column).unit;
  if (unit.empty()) return named ? std::optional(1.0) : std::nullopt;
  for (const std::string& spelling : {unit, fold_name(unit)}) {
    if (const std::optional<double> seconds = convert_unit(1, spelling, "s")) return seconds;
  }
  throw InputError({.file = table.file()},
                   "expected a unit of time for the ages, such as s, h, days or years; found " +
                       quote_bytes(unit));
}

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
  double size = 1;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), size).ptr;
  const std::optional<ReadingUnit> unit = reading_unit(size, {end, text.data() + text.size()});
  if (unit && std::isnormal(unit->usiemens) && size > 0) return *unit;
  throw InputError({.key = "--unit"},
                   R"(expected a conductance or a resistance, such as uS, kohm or "4 uS"; found )" +
                       quote(text));
}

CellReadings read_cell_readings(const std::string& file, const ReadingFormat& format,
                                Warnings& warnings) {
  NumberTable table(file, format.text);
  const auto [low, high] = find_aim(table, format);
  const std::size_t read =
      table.need(format.read, "--read", {"read", "code", "measured", "conductance", "resistance"});
  const auto age =
      table.find(format.seconds, "--seconds",
                 {"seconds", "age", "time", "when", "minutes", "hours", "days", "years"});
  const auto count = table.find(format.count, "--count", {"count", "reads", "cells"});
  if (!age) {
    warnings.push_back(fmt::format(
        "{} has no column of ages, so these cells do not drift; name one with --seconds", file));
  }
  std::optional<double> unit_s = age ? age_unit_s(table, *age, !format.seconds.empty()) : 1;
  const auto seconds = [&](std::size_t column) {
    const auto [value, own] = table.quantity(column);
    if (own.empty() && !unit_s && value != 0) {
      unit_s = 1;
      warnings.push_back(fmt::format(
          "{}: took the ages for seconds; a heading such as \"age (h)\" gives their unit", file));
    }
    const double age_s =
        own.empty() ? value * unit_s.value_or(1) : convert_unit(value, own, "s").value_or(-1);
    table.require(age_s >= 0 && age_s <= kLargestReading, column,
                  "the seconds since the write, from 0 up, or a time such as 2 h");
    return age_s;
  };

  Conductances cells(table, {low, high, read}, format.unit, warnings);
  CellReadings readings{.file = file};
  std::optional<double> step;
  while (table.rows().next()) {
    if (table.lacks({low, high, read, age.value_or(read), count.value_or(read)})) continue;
    CellReading row{.usiemens = cells.finite(read)};
    step =
        step.value_or(cells.step_usiemens()) == cells.step_usiemens() ? cells.step_usiemens() : 0;
    row.window = cells.window(low, high);
    if (age) row.age_s = seconds(*age);
    if (count) row.count = table.whole(*count, 0, kLargestReading);
    if (row.count > 0) readings.rows.push_back(row);
  }
  if (readings.rows.empty()) throw InputError({.file = file}, "holds no reads");
  close_open_windows(readings.rows);
  readings.step_usiemens = step.value_or(0);
  table.warn(warnings);
  return readings;
}

std::vector<std::vector<GivenLevel>> read_given_levels(const std::string& file,
                                                       const ReadingFormat& format,
                                                       Warnings& warnings) {
  if (format.unit && format.unit->is_resistance)
    throw InputError({.key = "--levels"}, "needs a --unit of conductance, not of resistance");
  Workload layout = format.text;
  layout.header.reset();
  NumberTable table(file, layout);
  const auto column = [&](const char* name) { return table.need("", "", {name}); };
  const std::size_t width = column("bits"), number = column("level"), low = column("write_low"),
                    high = column("write_high"), upper = column("read_upper");
  Conductances cells(table, {low, high, upper}, format.unit, warnings);
  std::map<int, std::map<int, GivenLevel>> found;
  while (table.rows().next()) {
    if (table.lacks({width, number, low, high, upper})) continue;
    const auto bits = static_cast<int>(table.whole(width, 1, kMaxBitsPerDigit));
    const auto level = static_cast<int>(table.whole(number, 0, (1 << bits) - 1));
    const GivenLevel given{cells.window(low, high), cells.finite(upper)};
    table.require(std::isfinite(given.window.width()), high, "a window with two ends");
    table.require(found[bits].try_emplace(level, given).second, number,
                  "each level of a width once");
  }
  if (found.empty()) throw InputError({.file = file}, "holds no levels");
  table.warn(warnings);

  std::vector<std::vector<GivenLevel>> widths(found.rbegin()->first);
  for (int bits = 1; bits <= std::ssize(widths); ++bits) {
    std::vector<GivenLevel>& levels = widths[bits - 1];
    for (const auto& [place, level] : found[bits]) {
      if (!levels.empty() && level.read_upper_usiemens <= levels.back().read_upper_usiemens) {
        throw InputError({.file = file}, fmt::format("level {} of {}-bit cells: expected a "
                                                     "read_upper above that of the level below",
                                                     place, bits));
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
