#include "config/units.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

namespace sortscape {
namespace {

/// `factor` x 10^exponent of a dimension, which is spelled without prefixes: "F/m".
struct Unit {
  std::string dimension{};
  int exponent = 0;
  double factor = 1;
};

// Micro and ohm each have two code points.
constexpr std::array<std::pair<std::string_view, int>, 13> kUnitPrefixes{{{"", 0},
                                                                          {"a", -18},
                                                                          {"f", -15},
                                                                          {"p", -12},
                                                                          {"n", -9},
                                                                          {"u", -6},
                                                                          {"\u00B5", -6},
                                                                          {"\u03BC", -6},
                                                                          {"m", -3},
                                                                          {"k", 3},
                                                                          {"K", 3},
                                                                          {"M", 6},
                                                                          {"G", 9}}};
constexpr std::array<std::string_view, 9> kBaseUnits{"m", "s", "V", "A", "F", "J", "W", "S", "ohm"};
constexpr std::array<std::string_view, 7> kOhmSpellings{"Ohm",  "OHM",    "ohms",  "Ohms",
                                                        "OHMS", "\u03A9", "\u2126"};
constexpr std::array<std::string_view, 3> kSquareSpellings{"^2", "2", "\u00B2"};

constexpr double kHourS = 3600, kDayS = 24 * kHourS, kYearS = 365.25 * kDayS;

/// In seconds. Each may end in the "s" of a plural.
constexpr auto kDurations =
    std::to_array<std::pair<std::string_view, double>>({{"sec", 1},
                                                        {"second", 1},
                                                        {"min", 60},
                                                        {"minute", 60},
                                                        {"h", kHourS},
                                                        {"hr", kHourS},
                                                        {"hour", kHourS},
                                                        {"d", kDayS},
                                                        {"day", kDayS},
                                                        {"week", 7 * kDayS},
                                                        {"month", kYearS / 12},
                                                        {"y", kYearS},
                                                        {"yr", kYearS},
                                                        {"year", kYearS}});

std::string_view without_blanks(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

std::optional<Unit> parse_prefixed_unit(std::string_view text) {
  for (const auto& [prefix, exponent] : kUnitPrefixes) {
    if (!text.starts_with(prefix)) continue;
    const std::string_view rest = text.substr(prefix.size());
    for (const std::string_view base : kBaseUnits) {
      if (rest == base) return Unit{std::string(base), exponent};
    }
    for (const std::string_view ohm : kOhmSpellings) {
      if (rest == ohm) return Unit{"ohm", exponent};
    }
  }
  return std::nullopt;
}

std::optional<Unit> parse_unit_power(std::string_view text) {
  for (const std::string_view square : kSquareSpellings) {
    if (!text.ends_with(square)) continue;
    const auto root = parse_prefixed_unit(text.substr(0, text.size() - square.size()));
    if (root) return Unit{root->dimension + "^2", 2 * root->exponent};
  }
  return parse_prefixed_unit(text);
}

std::optional<Unit> parse_unit(std::string_view text) {
  if (text.empty()) return Unit{};
  if (text == "%") return Unit{"", -2};
  for (const auto& [name, seconds] : kDurations) {
    if (text == name || (name.size() > 1 && text == std::string(name) + "s"))
      return Unit{"s", 0, seconds};
  }
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_unit_power(text);
  const auto above = parse_unit_power(without_blanks(text.substr(0, slash)));
  const auto below = parse_unit_power(without_blanks(text.substr(slash + 1)));
  if (!above || !below) return std::nullopt;
  return Unit{above->dimension + "/" + below->dimension, above->exponent - below->exponent};
}

}  // namespace

std::optional<double> convert_unit(double number, std::string_view from, std::string_view to) {
  const auto given = parse_unit(without_blanks(from));
  const Unit wanted = parse_unit(to).value();
  if (!given || given->dimension != wanted.dimension) return std::nullopt;
  // Dividing by an exact power of ten rounds once; multiplying by its inverse would round twice.
  const int shift = given->exponent - wanted.exponent;
  const double scale = std::pow(10.0, std::abs(shift));
  return (shift < 0 ? number / scale : number * scale) * given->factor;
}

double parse_quantity(std::string_view text, std::string_view unit, const Location& where) {
  text = without_blanks(text);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const std::optional<double> value = convert_unit(number, text.substr(end - text.data()), unit);
  if (error == std::errc{} && value && std::isfinite(*value)) return *value;
  const std::string expected =
      unit.empty()
          ? "a number without a unit"
          : fmt::format("a number and a unit that converts to {0}, such as \"1.5 {0}\"", unit);
  throw InputError(where, fmt::format("expected {}; found {}", expected, quote(text)));
}

std::string quantity_text(double value, std::string_view unit) {
  return fmt::format("{}{}{}", value, unit.empty() ? "" : " ", unit);
}

double round_value(double value) { return std::stod(fmt::format("{:.4g}", value)); }

}  // namespace sortscape
