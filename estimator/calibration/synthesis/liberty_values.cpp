#include "calibration/synthesis/liberty_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "model/error.hpp"

namespace sortscape {
namespace {

/// No library holds more, in any of our units; sums and products of such numbers stay finite.
constexpr double kLargestLibertyNumber = 1e30;

bool is_slew_variable(std::string_view name) {
  return name == "input_net_transition" || name == "input_transition_time" ||
         name == "constrained_pin_transition";
}

}  // namespace

LibertyValues::LibertyValues(const LibertyGroup& library, const std::string& file)
    : library_(library),
      file_(file),
      ns_(unit("time_unit", 's', "1ns") * 1e9),
      ff_(unit("capacitive_load_unit", 'f', "") * 1e15),
      nw_(unit("leakage_power_unit", 'w', "1nW") * 1e9),
      volts_(unit("voltage_unit", 'v', "1V")) {
  for (const LibertyGroup& group : library.groups) {
    if (group.kind.ends_with("_template")) templates_.emplace(group.name, &group);
  }
}

double LibertyValues::supply_v() const {
  const std::vector<const LibertyGroup*> corners = library_.all("operating_conditions");
  std::optional<double> supply;
  for (const LibertyGroup* corner : corners) {
    if (corner->name == library_.text("default_operating_conditions"))
      supply = number(*corner, "voltage");
  }
  if (!supply) supply = number(library_, "nom_voltage");
  if (!supply && corners.size() == 1) supply = number(*corners[0], "voltage");
  if (!supply) {
    for (const auto& [key, rail] : library_.attributes) {
      if (key != "voltage_map") continue;
      const double volts = std::strtod(rail.c_str() + (rail.find(',') + 1), nullptr);
      supply = std::max(supply.value_or(0), volts);
    }
  }
  if (!(supply > 0 && supply < kLargestLibertyNumber))
    fail(library_, "nom_voltage", "expected the supply voltage");
  return *supply * volts_;
}

/// Rails add up. A rail's figure is the one without a condition, or else the mean of its states.
double LibertyValues::leakage_nw(const LibertyGroup& cell) const {
  struct Rail {
    std::vector<double> always;
    std::vector<double> states;
  };
  std::map<std::string_view, Rail> rails;
  for (const LibertyGroup* state : cell.all("leakage_power")) {
    Rail& rail = rails[state->text("related_pg_pin")];
    (state->text("when").empty() ? rail.always : rail.states)
        .push_back(number(*state, "value").value_or(0));
  }
  const std::optional<double> stated = number(cell, "cell_leakage_power");
  if (stated > 0 || rails.empty())
    return nw_ * stated.value_or(number(library_, "default_cell_leakage_power").value_or(0));
  double sum = 0;
  for (const auto& [name, rail] : rails) {
    const std::vector<double>& values = rail.always.empty() ? rail.states : rail.always;
    for (const double value : values) sum += value / static_cast<double>(values.size());
  }
  return sum * nw_;
}

void LibertyValues::read_capacitances(const LibertyGroup& group, CellPin& pin) const {
  const auto of_edge = [&](const std::string& edge) -> std::optional<double> {
    if (const auto value = number(group, edge + "_capacitance")) return value;
    const std::vector<double> range = numbers(group, edge + "_capacitance_range", 1);
    if (range.empty()) return std::nullopt;
    return range.back();
  };
  const std::optional<double> rise = of_edge("rise"), fall = of_edge("fall");
  std::optional<double> both = number(group, "capacitance");
  if (!both && rise && fall) both = (*rise + *fall) / 2;
  if (!both) both = rise ? rise : fall;
  const double plain = both.value_or(number(library_, "default_input_pin_cap").value_or(0));
  if (std::min({plain, rise.value_or(0), fall.value_or(0)}) < 0)
    fail(group, "capacitance", "expected 0 or more");
  pin.capacitance_ff = plain * ff_;
  pin.rise_capacitance_ff = rise.value_or(plain) * ff_;
  pin.fall_capacitance_ff = fall.value_or(plain) * ff_;
}

void LibertyValues::fail(const LibertyGroup& group, std::string_view key,
                         const std::string& problem) const {
  throw InputError({file_, group.line, std::string(key)}, problem);
}

/// "10ps" or "1,pF" in seconds or farads.
double LibertyValues::unit(std::string_view key, char symbol, std::string_view fallback) const {
  const std::string_view text = library_.text(key).empty() ? fallback : library_.text(key);
  double count = 0;
  std::string name(std::from_chars(text.begin(), text.end(), count).ptr, text.end());
  std::erase_if(name, [](char letter) { return letter == ',' || letter == ' '; });
  for (char& letter : name)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const std::size_t prefix = name.size() == 2 ? std::string_view(" munpf").find(name[0]) : 0;
  if (!(count > 1e-6 && count < 1e6) || name.empty() || name.size() > 2 || name.back() != symbol ||
      prefix == std::string::npos) {
    fail(library_, key, "expected a number and a unit; found " + quote(text));
  }
  return count * std::pow(1e-3, prefix);
}

std::vector<double> LibertyValues::numbers(const LibertyGroup& group, std::string_view key,
                                           double scale) const {
  std::vector<double> values;
  const std::string_view text = group.text(key);
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    if (*at == ',' || *at == ' ' || *at == '+' || *at == '\\' || (*at >= '\t' && *at <= '\r')) {
      ++at;
      continue;
    }
    double value = 0;
    const auto [after, error] = std::from_chars(at, end, value);
    if (error != std::errc{} || !(std::abs(value * scale) < kLargestLibertyNumber)) {
      fail(group, key, "expected a number; found " + quote({at, end}));
    }
    values.push_back(value * scale);
    at = after;
  }
  return values;
}

std::optional<double> LibertyValues::number(const LibertyGroup& group, std::string_view key) const {
  const std::vector<double> values = numbers(group, key, 1);
  if (values.empty()) return std::nullopt;
  if (values.size() > 1) fail(group, key, "expected one number; found " + quote(group.text(key)));
  return values.front();
}

/// Delay and power templates may share a name. Null for a scalar.
const LibertyGroup* LibertyValues::find_template(const LibertyGroup& table,
                                                 const std::string& kind) const {
  const auto [first, end] = templates_.equal_range(table.name);
  for (auto it = first; it != end; ++it) {
    if (it->second->kind.starts_with(kind)) return it->second;
  }
  if (first != end) return first->second;
  if (table.name != "scalar" && numbers(table, "values", 1).size() != 1)
    fail(table, table.kind, "expected the name of a template; found " + quote(table.name));
  return nullptr;
}

/// Any other axis, such as the load on a second output, is taken at its first point.
CellTable LibertyValues::table(const LibertyGroup& group, const std::string& kind,
                               double scale) const {
  const LibertyGroup* layout = find_template(group, kind);
  CellTable table;
  std::size_t size = 1, slew_step = 0, load_step = 0;
  for (char place = '3'; layout != nullptr && place >= '1'; --place) {
    const std::string_view variable = layout->text(std::string("variable_") + place);
    if (variable.empty()) continue;
    const bool is_load = variable == "total_output_net_capacitance";
    const std::string index = std::string("index_") + place;
    const std::vector<double> points =
        numbers(group.text(index).empty() ? *layout : group, index, is_load ? ff_ : ns_);
    if (points.empty() ||
        std::adjacent_find(points.begin(), points.end(), std::greater_equal()) != points.end()) {
      fail(group, index, "expected numbers in rising order");
    }
    if (is_slew_variable(variable)) {
      table.slews = points;
      slew_step = size;
    } else if (is_load || variable == "related_pin_transition") {
      table.loads = points;
      load_step = size;
    }
    size *= points.size();
  }
  const std::vector<double> values = numbers(group, "values", scale);
  if (values.size() != size)
    fail(group, "values", fmt::format("expected {} numbers; found {}", size, values.size()));
  for (std::size_t slew = 0; slew < table.slews.size(); ++slew) {
    for (std::size_t load = 0; load < table.loads.size(); ++load)
      table.values.push_back(values[slew * slew_step + load * load_step]);
  }
  return table;
}

}  // namespace sortscape
