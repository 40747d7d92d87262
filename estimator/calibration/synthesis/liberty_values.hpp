#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calibration/synthesis/cell.hpp"
#include "calibration/synthesis/liberty_syntax.hpp"

namespace sortscape {

/// Reads the numbers and tables of one `library` group, in ns, fF, fJ, nW and V.
class LibertyValues {
 public:
  LibertyValues(const LibertyGroup& library, const std::string& file);

  double supply_v() const;
  double area_um2(const LibertyGroup& cell) const { return number(cell, "area").value_or(0); }
  double leakage_nw(const LibertyGroup& cell) const;

  /// Sets the capacitances of an input.
  void read_capacitances(const LibertyGroup& group, CellPin& pin) const;

  CellTable time_table(const LibertyGroup& group) const { return table(group, "lu_table", ns_); }
  CellTable energy_table(const LibertyGroup& group) const {
    return table(group, "power_lut", ff_ * volts_ * volts_);
  }

 private:
  [[noreturn]] void fail(const LibertyGroup& group, std::string_view key,
                         const std::string& problem) const;
  double unit(std::string_view key, char symbol, std::string_view fallback) const;
  std::vector<double> numbers(const LibertyGroup& group, std::string_view key, double scale) const;
  std::optional<double> number(const LibertyGroup& group, std::string_view key) const;
  const LibertyGroup* find_template(const LibertyGroup& table, const std::string& kind) const;
  CellTable table(const LibertyGroup& group, const std::string& kind, double scale) const;

  const LibertyGroup& library_;
  const std::string& file_;
  std::multimap<std::string_view, const LibertyGroup*> templates_;
  double ns_;
  double ff_;
  double nw_;
  double volts_;
};

/// The cell of a `cell` group. Nothing for one that synthesis must not or cannot use: `dont_use`, a
/// pad, a level shifter, a latch, a three-state driver, an adder, a cell without delays.
std::optional<Cell> read_liberty_cell(const LibertyGroup& group, const LibertyValues& values);

}  // namespace sortscape
