#include "calibration/synthesis/synthesis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <set>

namespace sortscape {
namespace {

/// A sum of products. Each product is widened as far as the function allows.
std::string function_text(const Cell& gate) {
  const std::size_t inputs = gate.inputs.size();
  const std::uint64_t all = ~std::uint64_t{0} >> (64 - (1U << inputs));
  const std::uint64_t truth = gate.outputs[0].truth;
  std::vector<std::string> products;
  for (std::uint64_t left = truth; left != 0;) {
    const int row = std::countr_zero(left);
    std::uint64_t covered = std::uint64_t{1} << row;
    std::vector<std::string> factors;
    for (std::size_t i = 0; i < inputs; ++i) {
      const bool high = (row >> i & 1) != 0;
      const std::uint64_t mirrored = high ? covered >> (1U << i) : covered << (1U << i);
      if ((mirrored & all & ~truth) == 0) {
        covered |= mirrored;
      } else {
        factors.push_back((high ? "" : "!") + gate.inputs[i].name);
      }
    }
    products.push_back(fmt::format("({})", fmt::join(factors, "&")));
    left &= ~covered;
  }
  return fmt::format("{}", fmt::join(products, "|"));
}

class LibertyWriter {
 public:
  std::string write(const CellLibrary& library) {
    for (const Cell& cell : library.cells) {
      if (!cell.is_clocked() || &cell == &library.flop() || &cell == &library.clock_gate())
        add(cell);
    }
    std::string thresholds;
    for (const char* edge : {"rise", "fall"}) {
      thresholds += fmt::format(
          "  input_threshold_pct_{0} : 50;\n  output_threshold_pct_{0} : 50;\n"
          "  slew_lower_threshold_pct_{0} : 20;\n  slew_upper_threshold_pct_{0} : 80;\n",
          edge);
    }
    return fmt::format(
        "library (cells) {{\n  delay_model : table_lookup;\n  time_unit : \"1ns\";\n"
        "  capacitive_load_unit (1, ff);\n  nom_voltage : {};\n{}{}{}}}\n",
        library.supply_v, thresholds, fmt::join(templates_, ""), text_);
  }

 private:
  /// To the timer a gating cell is a flip-flop: its enable has a setup time.
  void add(const Cell& cell) {
    text_ += fmt::format("  cell ({}) {{\n    area : {};\n", cell.name, cell.area_um2);
    if (cell.is_clocked()) {
      text_ += fmt::format("    ff (IQ, IQN) {{ next_state : \"{}\"; clocked_on : \"{}\"; }}\n",
                           cell.inputs[Cell::kData].name, cell.inputs[Cell::kClock].name);
    }
    for (const CellPin& pin : cell.inputs) {
      text_ += fmt::format(
          "    pin ({}) {{\n      direction : input;\n      capacitance : {:.6g};\n"
          "      rise_capacitance : {:.6g};\n      fall_capacitance : {:.6g};\n",
          pin.name, pin.capacitance_ff, pin.rise_capacitance_ff, pin.fall_capacitance_ff);
      for (const CellArc& arc : pin.arcs) add_setup(arc);
      text_ += "    }\n";
    }
    for (const CellPin& pin : cell.outputs) {
      const char* stored = pin.truth == 0b01 ? "IQN" : "IQ";
      text_ += fmt::format("    pin ({}) {{\n      direction : output;\n      function : \"{}\";\n",
                           pin.name, cell.is_clocked() ? stored : function_text(cell));
      for (const CellArc& arc : pin.arcs) add_delay(arc);
      text_ += "    }\n";
    }
    text_ += "  }\n";
  }

  void add_setup(const CellArc& arc) {
    open_timing(arc, "timing_type : setup_rising");
    add_table("rise_constraint", arc.rise_ns, true);
    add_table("fall_constraint", arc.fall_ns, true);
    text_ += "      }\n";
  }

  void add_delay(const CellArc& arc) {
    open_timing(arc,
                arc.sense.empty() ? "timing_type : rising_edge" : "timing_sense : " + arc.sense);
    add_table("cell_rise", arc.rise_ns, false);
    add_table("cell_fall", arc.fall_ns, false);
    add_table("rise_transition", arc.rise_slew_ns, false);
    add_table("fall_transition", arc.fall_slew_ns, false);
    text_ += "      }\n";
  }

  void open_timing(const CellArc& arc, const std::string& kind) {
    text_ += fmt::format("      timing () {{\n        related_pin : \"{}\";\n        {};\n",
                         arc.from, kind);
  }

  /// ABC needs two axes of at least two points.
  void add_table(const char* kind, const CellTable& table, bool is_setup) {
    const auto widened = [](const std::vector<double>& axis) {
      return axis.size() > 1 ? axis : std::vector{axis[0], axis[0] + 1};
    };
    const std::vector<double> slews = widened(table.slews), loads = widened(table.loads);
    const std::string name =
        fmt::format("{}_{}x{}", is_setup ? "setup" : "delay", slews.size(), loads.size());
    add_template(name, slews.size(), loads.size(), is_setup);
    std::vector<std::string> rows;
    for (const double slew : slews) {
      std::vector<double> row;
      row.reserve(loads.size());
      for (const double load : loads) row.push_back(table.at(slew, load));
      rows.push_back(fmt::format("\"{:.6g}\"", fmt::join(row, ",")));
    }
    text_ += fmt::format(
        "        {} ({}) {{\n          index_1 (\"{:.7g}\");\n          index_2 (\"{:.7g}\");\n"
        "          values ({});\n        }}\n",
        kind, name, fmt::join(slews, ","), fmt::join(loads, ","), fmt::join(rows, ", "));
  }

  void add_template(const std::string& name, std::size_t slews, std::size_t loads, bool is_setup) {
    if (!template_names_.insert(name).second) return;
    const auto counting = [](std::size_t points) {
      std::string list = "1";
      for (std::size_t i = 2; i <= points; ++i) list += fmt::format(",{}", i);
      return list;
    };
    templates_.push_back(
        fmt::format("  lu_table_template ({}) {{\n    variable_1 : {};\n    variable_2 : {};\n"
                    "    index_1 (\"{}\");\n    index_2 (\"{}\");\n  }}\n",
                    name, is_setup ? "constrained_pin_transition" : "input_net_transition",
                    is_setup ? "related_pin_transition" : "total_output_net_capacitance",
                    counting(slews), counting(loads)));
  }

  std::string text_;
  std::set<std::string> template_names_;
  std::vector<std::string> templates_;
};

std::string black_box(const Cell& cell) {
  std::vector<std::string> ports;
  for (const CellPin& pin : cell.inputs) ports.push_back("input " + pin.name);
  for (const CellPin& pin : cell.outputs) ports.push_back("output " + pin.name);
  return fmt::format("(* blackbox *) module {} ({});\nendmodule\n", cell.name,
                     fmt::join(ports, ", "));
}

std::string clocked_instance(const Cell& cell, const char* data, const char* clock,
                             const char* output) {
  std::string ties;
  for (std::size_t i = Cell::kSpare; i < cell.inputs.size(); ++i)
    ties += fmt::format(", .{}(1'b{})", cell.inputs[i].name, cell.inputs[i].truth);
  return fmt::format("  {} it (.{}({}), .{}({}), .{}({}){});\n", cell.name,
                     cell.inputs[Cell::kData].name, data, cell.inputs[Cell::kClock].name, clock,
                     cell.outputs[0].name, output, ties);
}

}  // namespace

TextFiles library_files(const CellLibrary& library) {
  library.inverter();  // ABC fails without one
  const Cell& flop = library.flop();
  const Cell& gate = library.clock_gate();
  const std::string flop_body = flop.inverts() ? "  wire inverse;\n" +
                                                     clocked_instance(flop, "D", "C", "inverse") +
                                                     "  \\$_NOT_ upright (.A(inverse), .Y(Q));\n"
                                               : clocked_instance(flop, "D", "C", "Q");
  return {{"cells.lib", LibertyWriter().write(library)},
          {"boundary.abc", fmt::format("set_driving_cell {}\nset_load {}\n", library.buffer().name,
                                       flop.inputs[Cell::kData].capacitance_ff)},
          {"clocked_cells.v", black_box(flop) + (&gate == &flop ? "" : black_box(gate))},
          {"flop_map.v",
           "module \\$_DFF_P_ (input C, input D, output Q);\n" + flop_body + "endmodule\n"},
          {"clock_gate.v", "module clock_gate (input clock, input enable, output gated_clock);\n" +
                               clocked_instance(gate, "enable", "clock", "gated_clock") +
                               "endmodule\n"}};
}

}  // namespace sortscape
