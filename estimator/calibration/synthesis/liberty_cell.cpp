#include "calibration/synthesis/liberty_values.hpp"

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace sortscape {
namespace {

constexpr std::uint64_t kDataSignal = kInputPatterns[0], kClockSignal = kInputPatterns[1],
                        kStoredSignal = kInputPatterns[2], kHighSignal = ~std::uint64_t{0};

/// Names go into Verilog, BLIF and the tools' scripts as they are.
bool is_plain_name(std::string_view name) {
  return !name.empty() && std::isdigit(static_cast<unsigned char>(name[0])) == 0 &&
         std::all_of(name.begin(), name.end(),
                     [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; });
}

bool is_special_cell(const LibertyGroup& cell) {
  for (const char* key : {"dont_use", "pad_cell", "is_pad", "is_macro_cell", "is_level_shifter",
                          "is_isolation_cell", "always_on"}) {
    if (cell.is_true(key)) return true;
  }
  return !cell.text("retention_cell").empty() || !cell.text("switch_cell_type").empty() ||
         std::any_of(cell.groups.begin(), cell.groups.end(), [](const LibertyGroup& group) {
           return group.kind == "bus" || group.kind == "bundle" ||
                  group.text("pg_type") == "backup_power" || !group.text("three_state").empty();
         });
}

/// False if the group's `when` never holds.
bool can_apply(const LibertyGroup& group, const Signals& signals) try {
  return signals.empty() || group.text("when").empty() ||
         evaluate_function(group.text("when"), signals) != 0;
} catch (const std::invalid_argument&) {
  return true;  // it names an inner node
}

bool relates_to(const LibertyGroup& group, const std::string& pin) {
  const std::vector<std::string> names = liberty_names(group.text("related_pin"));
  return names.empty() || std::count(names.begin(), names.end(), pin) > 0;
}

/// Empty if the function does not depend on that input.
std::string sense_of_input(std::uint64_t truth, std::size_t input) {
  const std::uint64_t low = truth & ~kInputPatterns[input];
  const std::uint64_t high = (truth & kInputPatterns[input]) >> (1U << input);
  if (low == high) return "";
  if ((low & ~high) == 0) return "positive_unate";
  return (high & ~low) == 0 ? "negative_unate" : "non_unate";
}

class CellReader {
 public:
  CellReader(const LibertyGroup& group, const LibertyValues& values)
      : group_(group), values_(values), cell_{.name = group.name} {}

  std::optional<Cell> read() try {
    if (is_special_cell(group_) || !is_plain_name(cell_.name) || !read_pins()) return std::nullopt;
    cell_.area_um2 = values_.area_um2(group_);
    if (cell_.area_um2 <= 0) return std::nullopt;
    const std::string_view gating = group_.text("clock_gating_integrated_cell");
    const std::vector<const LibertyGroup*> states = group_.all("ff");
    if (!gating.empty()) {
      if (!gating.starts_with("latch_posedge") || !read_clock_gate()) return std::nullopt;
    } else if (states.empty() ? !read_gate() : states.size() > 1 || !read_flop(*states[0])) {
      return std::nullopt;
    }
    cell_.leakage_nw = values_.leakage_nw(group_);
    for (CellPin& pin : cell_.inputs) values_.read_capacitances(*pins_.at(pin.name), pin);
    read_energies();
    return std::move(cell_);
  } catch (const std::invalid_argument&) {
    return std::nullopt;  // its function depends on a state that is no flip-flop's
  }

 private:
  bool read_pins() {
    for (const LibertyGroup* group : group_.all("pin")) {
      const std::string_view direction = group->text("direction");
      if (direction != "input" && direction != "output") continue;
      for (const std::string& name : liberty_names(group->name)) {
        if (!is_plain_name(name) || !pins_.emplace(name, group).second) return false;
        (direction == "input" ? cell_.inputs : cell_.outputs).push_back({.name = name});
      }
    }
    return !cell_.inputs.empty() && !cell_.outputs.empty();
  }

  bool read_gate() {
    if (cell_.outputs.size() != 1) return false;
    std::vector<std::string> names;
    for (const CellPin& pin : cell_.inputs) names.push_back(pin.name);
    CellPin& output = cell_.outputs[0];
    output.truth = truth_table(pins_.at(output.name)->text("function"), names);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string sense = sense_of_input(output.truth, i);
      if (sense.empty() || !read_arcs(output, names[i], "combinational", sense)) return false;
    }
    return true;
  }

  /// Looks for a data pin, a clock pin, and levels for the others that leave a plain flip-flop.
  bool read_flop(const LibertyGroup& state) {
    constexpr std::size_t kMostPins = 8;
    const std::size_t pins = cell_.inputs.size();
    const std::vector<std::string> stored = liberty_names(state.name);
    if (pins < 2 || pins > kMostPins || stored.empty()) return false;
    const std::vector<CellPin> listed = cell_.inputs;
    for (unsigned levels = 0; levels < 1U << (pins - 2); ++levels) {
      for (std::size_t choice = 0; choice < pins * pins; ++choice) {
        const std::size_t data = choice / pins, clock = choice % pins;
        if (data == clock || is_scan_input(listed[data])) continue;
        order_inputs(listed, data, clock, levels);
        signals_[stored.back()] = ~kStoredSignal;
        signals_[stored.front()] = kStoredSignal;
        if (is_plain_flop(state)) return finish_flop(state);
      }
    }
    return false;
  }

  bool is_scan_input(const CellPin& pin) const {
    return pins_.at(pin.name)->text("nextstate_type") == "scan_in";
  }

  void order_inputs(const std::vector<CellPin>& listed, std::size_t data, std::size_t clock,
                    unsigned levels) {
    cell_.inputs = {listed[data], listed[clock]};
    signals_ = {{listed[data].name, kDataSignal}, {listed[clock].name, kClockSignal}};
    for (std::size_t i = 0; i < listed.size(); ++i) {
      if (i == data || i == clock) continue;
      cell_.inputs.push_back({.name = listed[i].name, .truth = levels & 1});
      signals_[listed[i].name] = (levels & 1) != 0 ? kHighSignal : 0;
      levels >>= 1;
    }
  }

  bool is_plain_flop(const LibertyGroup& state) const {
    const auto value = [&](const char* key) {
      return state.text(key).empty() ? 0 : evaluate_function(state.text(key), signals_);
    };
    return value("clocked_on") == kClockSignal && value("clear") == 0 && value("preset") == 0 &&
           (value("next_state") == kDataSignal || value("next_state") == ~kDataSignal);
  }

  bool finish_flop(const LibertyGroup& state) {
    cell_.role = Cell::Role::Flop;
    const bool stores_data = evaluate_function(state.text("next_state"), signals_) == kDataSignal;
    const std::string clock = cell_.inputs[Cell::kClock].name;
    for (CellPin& pin : cell_.outputs) {
      const std::uint64_t value = evaluate_function(pins_.at(pin.name)->text("function"), signals_);
      if (value != kStoredSignal && value != ~kStoredSignal) continue;  // a gated scan output
      pin.truth = (value == kStoredSignal) == stores_data ? 0b10 : 0b01;
      signals_[pin.name] = value;
    }
    std::erase_if(cell_.outputs, [&](CellPin& pin) {
      return pin.truth == 0 || !read_arcs(pin, clock, "rising_edge", "");
    });
    std::stable_partition(cell_.outputs.begin(), cell_.outputs.end(),
                          [](const CellPin& pin) { return pin.truth == 0b10; });
    read_arcs(cell_.inputs[Cell::kData], clock, "setup_rising", "");
    return !cell_.outputs.empty();
  }

  /// Its test pin is tied low.
  bool read_clock_gate() {
    const std::vector<CellPin> listed = cell_.inputs;
    const auto place = [&](const char* key) -> std::size_t {
      const auto has_key = [&](const CellPin& pin) { return pins_.at(pin.name)->is_true(key); };
      return std::find_if(listed.begin(), listed.end(), has_key) - listed.begin();
    };
    const std::size_t enable = place("clock_gate_enable_pin"),
                      clock = place("clock_gate_clock_pin");
    std::erase_if(cell_.outputs, [&](const CellPin& pin) {
      return !pins_.at(pin.name)->is_true("clock_gate_out_pin");
    });
    if (std::max(enable, clock) == listed.size() || enable == clock || cell_.outputs.size() != 1)
      return false;
    cell_.role = Cell::Role::ClockGate;
    order_inputs(listed, enable, clock, 0);
    signals_[cell_.outputs[0].name] = kStoredSignal;
    read_arcs(cell_.inputs[Cell::kData], listed[clock].name, "setup_rising", "");
    return true;
  }

  /// False if there is none. A missing edge is taken to be like the other.
  bool read_arcs(CellPin& pin, const std::string& from, std::string_view type,
                 const std::string& sense) const {
    std::map<std::string, CellArc> by_sense;
    for (const LibertyGroup* timing : pins_.at(pin.name)->all("timing")) {
      const std::string_view found = timing->text("timing_type");
      if ((!found.empty() && !found.starts_with(type)) || !relates_to(*timing, from) ||
          !can_apply(*timing, signals_)) {
        continue;
      }
      const std::string_view stated = timing->text("timing_sense");
      const bool narrows =
          sense == "non_unate" && (stated == "positive_unate" || stated == "negative_unate");
      add_tables(*timing, by_sense[narrows ? std::string(stated) : sense]);
    }
    const std::size_t before = pin.arcs.size();
    for (auto& [name, arc] : by_sense) {
      for (const auto& [rise, fall] : {std::pair{&arc.rise_ns, &arc.fall_ns},
                                       std::pair{&arc.rise_slew_ns, &arc.fall_slew_ns}}) {
        if (rise->values.empty()) *rise = *fall;
        if (fall->values.empty()) *fall = *rise;
      }
      arc.from = from;
      arc.sense = name;
      if (!arc.rise_ns.values.empty()) pin.arcs.push_back(std::move(arc));
    }
    return pin.arcs.size() > before;
  }

  void add_tables(const LibertyGroup& timing, CellArc& arc) const {
    static const std::map<std::string_view, CellTable CellArc::*> kTables{
        {"cell_rise", &CellArc::rise_ns},
        {"cell_fall", &CellArc::fall_ns},
        {"rise_constraint", &CellArc::rise_ns},
        {"fall_constraint", &CellArc::fall_ns},
        {"rise_transition", &CellArc::rise_slew_ns},
        {"fall_transition", &CellArc::fall_slew_ns}};
    for (const LibertyGroup& table : timing.groups) {
      const auto found = kTables.find(table.kind);
      if (found != kTables.end()) (arc.*found->second).raise_to(values_.time_table(table));
    }
  }

  void read_energies() {
    for (CellPin& pin : cell_.outputs) read_energy(pin, signals_);
    for (std::size_t i = 0; i < cell_.inputs.size(); ++i) {
      CellPin& pin = cell_.inputs[i];
      if (cell_.role == Cell::Role::Flop && i == Cell::kClock) {
        // In most cycles the stored bit stays; the outputs' tables hold the cost of a change.
        Signals steady = signals_;
        for (const CellPin& output : cell_.outputs)
          steady[output.name] = output.truth == 0b10 ? kDataSignal : ~kDataSignal;
        read_energy(pin, steady);
      }
      if (pin.energies.empty()) read_energy(pin, signals_);
    }
  }

  /// The mean of each rail's tables, over edges, related pins and conditions. Rails add up.
  void read_energy(CellPin& pin, const Signals& signals) const {
    std::map<std::string_view, std::vector<CellTable>> rails;
    for (const LibertyGroup* power : pins_.at(pin.name)->all("internal_power")) {
      if (!can_apply(*power, signals) || is_of_spare_pin(*power)) continue;
      for (const LibertyGroup& table : power->groups) {
        if (table.kind == "rise_power" || table.kind == "fall_power" || table.kind == "power")
          rails[power->text("related_pg_pin")].push_back(values_.energy_table(table));
      }
    }
    for (const auto& [rail, tables] : rails) {
      for (const CellTable& table : tables)
        add_energy(pin.energies, table, 1 / static_cast<double>(tables.size()));
    }
  }

  bool is_of_spare_pin(const LibertyGroup& power) const {
    return cell_.is_clocked() && !relates_to(power, cell_.inputs[Cell::kClock].name) &&
           !relates_to(power, cell_.inputs[Cell::kData].name);
  }

  static void add_energy(std::vector<CellTable>& sums, const CellTable& table, double weight) {
    auto sum = std::find_if(sums.begin(), sums.end(), [&](const CellTable& other) {
      return other.slews == table.slews && other.loads == table.loads;
    });
    if (sum == sums.end())
      sum = sums.insert(sum, {table.slews, table.loads, std::vector(table.values.size(), 0.0)});
    for (std::size_t i = 0; i < table.values.size(); ++i)
      sum->values[i] += weight * table.values[i];
  }

  const LibertyGroup& group_;
  const LibertyValues& values_;
  Cell cell_;
  std::map<std::string, const LibertyGroup*> pins_;
  Signals signals_;  ///< of a clocked cell, with its spare inputs tied
};

}  // namespace

std::optional<Cell> read_liberty_cell(const LibertyGroup& group, const LibertyValues& values) {
  return CellReader(group, values).read();
}

}  // namespace sortscape
