#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "calibration/synthesis/cell_library.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {

/// A cell in place. An input that is not connected has the net Netlist::kUnused.
struct Instance {
  const Cell* cell = nullptr;
  std::vector<int> inputs{};  ///< nets, in the order of the cell's pins
  std::vector<int> outputs{};
};

/// A flat circuit of library cells, which it points into. Nets are numbered.
struct Netlist {
  static constexpr int kZero = 0, kOne = 1, kUnused = 2;

  int nets = 3;
  std::vector<Instance> instances{};
  std::unordered_map<std::string, int> inputs{};  ///< the net of each port bit: "digits[3]"
  std::unordered_map<std::string, int> outputs{};

  double area_um2() const;
  double leakage_nw() const;
};

/// Reads what Yosys writes with `write_blif -gates -conn -impltf`.
Netlist read_blif(std::string_view blif, const CellLibrary& library);

/// Module `sorter`, in the plain Verilog that OpenSTA reads. For timing alone: the port `clock`
/// drives every flip-flop, gated or not.
std::string netlist_verilog(const Netlist& netlist);

/// Runs the sort on the netlist, without delays and so without glitches, and returns how often each
/// net toggled. Throws if any output differs from the simulator's.
std::vector<std::uint64_t> count_toggles(const Netlist& netlist, const SortRun& run);

/// The energy of those toggles: inside the cells, and in the pins that they drive. No wires.
double switching_energy_fj(const Netlist& netlist, const std::vector<std::uint64_t>& toggles,
                           const CellLibrary& library);

}  // namespace sortscape
