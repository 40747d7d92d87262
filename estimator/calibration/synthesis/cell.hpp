#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sortscape {

/// A Liberty table, in ns, fF and fJ. Outside its range it is extrapolated, as in OpenSTA. The
/// second axis of a setup time is the clock's slew.
struct CellTable {
  std::vector<double> slews{0};
  std::vector<double> loads{0};
  std::vector<double> values{};  ///< by slew, then load; empty if the library has no such table

  double at(double slew_ns, double load_ff) const;

  /// Makes this the greater of the two at each of its points.
  void raise_to(const CellTable& other);
};

/// The way from one pin to an output, or a setup time. Of several conditions it holds the slowest.
struct CellArc {
  std::string from{};
  std::string sense{};  ///< Liberty's `timing_sense`; empty unless the cell is a gate
  CellTable rise_ns{};
  CellTable fall_ns{};
  CellTable rise_slew_ns{};
  CellTable fall_slew_ns{};
};

struct CellPin {
  std::string name{};
  double capacitance_ff = 0;
  double rise_capacitance_ff = 0;
  double fall_capacitance_ff = 0;
  /// Of an output: over the inputs, or over the last data bit that a flip-flop took. Of a spare
  /// input: the level that it is tied to.
  std::uint64_t truth = 0;
  std::vector<CellArc> arcs{};
  std::vector<CellTable> energies{};  ///< they add up

  // Means over the arcs, and over rise and fall. Zero if there are no tables.
  double delay_ns(double slew_ns, double load_ff) const;
  double slew_ns(double input_slew_ns, double load_ff) const;

  /// Inside the cell, for one toggle of this pin.
  double energy_fj(double slew_ns, double load_ff) const;
};

/// A gate with one output and up to six inputs, a rising-edge flip-flop, or a clock-gating cell.
struct Cell {
  enum class Role : std::uint8_t { Gate, Flop, ClockGate };

  /// The first inputs of a clocked cell; the data of a gating cell is its enable. Any others (set,
  /// reset, scan) are spare, and tied off.
  static constexpr std::size_t kData = 0, kClock = 1, kSpare = 2;

  std::string name{};
  double area_um2 = 0;
  double leakage_nw = 0;
  Role role = Role::Gate;
  std::vector<CellPin> inputs{};
  std::vector<CellPin> outputs{};  ///< of a flip-flop, the one that does not invert comes first

  bool is_clocked() const { return role != Role::Gate; }
  bool inverts() const { return outputs[0].truth == 0b01; }
};

}  // namespace sortscape
