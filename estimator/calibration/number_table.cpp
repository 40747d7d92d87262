#include "calibration/number_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "config/units.hpp"
#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "data/source.hpp"
#include "io/gzip.hpp"

namespace sortscape {
namespace {

/// The scale keeps a comma from being taken for a thousands mark unasked.
Workload as_reals(Workload layout) {
  layout.scale = 1;
  layout.by_options = true;
  return layout;
}

bool is_measure(const std::string& word) {
  return std::ranges::any_of(std::array{"ohm", "S", "s"}, [&](const char* unit) {
    return convert_unit(1, word, unit).has_value();
  });
}

}  // namespace

NumberTable::NumberTable(const std::string& file, const Workload& layout)
    : file_(file),
      bytes_(read_inflated(file, kMaxUnpackedBytes)),
      table_(text(layout), as_reals(layout), file) {}

std::string_view NumberTable::text(const Workload& layout) try {
  refuse_foreign(bytes_, file_);
  const std::string_view text = view_text(bytes_, layout.encoding, file_, storage_);
  if (text.find('\0') != std::string_view::npos)
    throw InputError({.file = file_}, "is not text; save the table as CSV");
  refuse_markup(text, file_);
  return text;
} catch (const InputError& error) {
  if (error.where().key.empty()) throw;
  throw InputError({.key = "--encoding"}, error.problem());
}

NumberTable::Heading NumberTable::heading(std::size_t column) const {
  const std::string name = tidy_blanks(table_.name(column));
  const std::size_t open = name.find_last_of("([");
  if (open != std::string::npos && (name.back() == ')' || name.back() == ']')) {
    std::string unit = name.substr(open + 1, name.size() - open - 2);
    std::erase(unit, ' ');
    return {fold_name(name.substr(0, open)), unit};
  }
  const std::size_t start = name.find_last_of("_/ ") + 1;
  const std::string words = fold_name(name.substr(0, std::max<std::size_t>(start, 1) - 1));
  const std::string last = name.substr(start);
  if (is_measure(last) && (start > 0 || last.size() > 1)) return {words, last};
  if (last.size() > 3 && convert_unit(1, fold_name(last), "s"))  // "Hours"
    return {words, fold_name(last)};
  return {fold_name(name), ""};
}

std::optional<std::size_t> NumberTable::find(const std::string& named, const std::string& option,
                                             const std::vector<std::string>& usual) const {
  for (const std::string& name : named.empty() ? usual : std::vector{named}) {
    if (!named.empty() && looks_numeric(name)) break;
    if (const auto column = table_.find_name(name)) return column;
    for (std::size_t column = 0; column < table_.width(); ++column) {
      if (heading(column).words == fold_name(name)) return column;
    }
  }
  if (named.empty()) return std::nullopt;
  return table_.column(named, option);
}

std::size_t NumberTable::need(const std::string& named, const std::string& option,
                              const std::vector<std::string>& usual) const {
  if (const auto column = find(named, option, usual)) return *column;
  throw InputError(
      {.file = file_},
      fmt::format("has no column named {}; it has {}{}", fmt::join(usual, " or "),
                  table_.list_columns(), option.empty() ? "" : "; name the column with " + option));
}

bool NumberTable::lacks(const std::vector<std::size_t>& columns) {
  const auto gap =
      std::ranges::find_if(columns, [&](std::size_t at) { return is_missing(table_.cell(at)); });
  if (gap != columns.end()) gaps_.add(table_.cell(*gap), table_.row().line);
  return gap != columns.end();
}

void NumberTable::require(bool holds, std::size_t column, const std::string& expected) const {
  if (holds) return;
  const std::string name =
      table_.has_header() ? quote_bytes(table_.name(column)) : std::to_string(column + 1);
  throw InputError(table_.where(), fmt::format("column {}: expected {}, found {}", name, expected,
                                               quote_bytes(table_.cell(column))));
}

std::pair<double, std::string> NumberTable::quantity(std::size_t column) {
  const auto [number, unit] = table_.number_and_unit(column);
  const double value = parse_real(number).value_or(NAN);
  require(!std::isnan(value), column, "a number");
  return {value, std::string(unit)};
}

double NumberTable::real(std::size_t column, double least, double most, const std::string& unit) {
  const auto [number, own] = quantity(column);
  const std::string stated = unit.empty() || !own.empty() ? own : heading(column).unit;
  const double value = convert_unit(number, stated.empty() ? unit : stated, unit).value_or(NAN);
  if (!(value >= least && value <= most))
    require(false, column,
            fmt::format("a number from {:g} to {}", least, quantity_text(most, unit)));
  return value;
}

double NumberTable::whole(std::size_t column, double least, double most) {
  const double value = real(column, least, most);
  require(value == std::floor(value), column, "a whole number");
  return value;
}

void NumberTable::warn(Warnings& warnings) const {
  gaps_.warn(file_, warnings);
  add_all(warnings, table_.warnings());
}

}  // namespace sortscape
