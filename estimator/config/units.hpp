#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/error.hpp"

namespace sortscape {

/// Nothing unless `from` is a unit of the same dimension as `to`, which is no hour, day or year.
std::optional<double> convert_unit(double number, std::string_view from, std::string_view to);

/// Reads text such as "400 mV" or "0.2 fF/um" as a finite number of `unit`. An empty `unit` asks
/// for a pure number, which may be a percentage.
double parse_quantity(std::string_view text, std::string_view unit, const Location& where);

/// The shortest text that reads back as the same number.
std::string quantity_text(double value, std::string_view unit);

/// Four significant digits: all that an imported or fitted value is worth.
double round_value(double value);

}  // namespace sortscape
