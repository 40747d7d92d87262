#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "calibration/synthesis/cell_library.hpp"
#include "model/logic_technology.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {

/// The digital logic alone: no array, no wires, an ideal clock.
struct LogicFigures {
  double area_um2 = 0;
  double period_ns = 0;
  double energy_pj_per_cycle = 0;  ///< leakage over one period included
};

struct LogicFigure {
  const char* key;
  const char* name;
  const char* unit;
  double LogicFigures::*member;
};

inline constexpr std::array kLogicFigures{
    LogicFigure{"area_um2", "area", "um^2", &LogicFigures::area_um2},
    LogicFigure{"period_ns", "period", "ns", &LogicFigures::period_ns},
    LogicFigure{"energy_pj_per_cycle", "energy per cycle", "pJ",
                &LogicFigures::energy_pj_per_cycle}};

struct LogicComparison {
  LogicFigures estimated{};
  LogicFigures synthesized{};

  /// Above zero if the estimate is too high.
  double error(const LogicFigure& figure) const {
    return estimated.*figure.member / synthesized.*figure.member - 1;
  }
};

/// With no wires, as in synthesis, unless `logic.placed` has been filled.
LogicFigures estimate_logic(const SortRun& run, const LogicTechnology& logic);

/// An InputError if synthesis would run out of memory.
void refuse_huge_design(const SortRun& run);

/// Maps the Verilog with Yosys, times it with OpenSTA, and simulates the gates for their energy.
class Synthesizer {
 public:
  /// Throws if a tool, or a cell that mapping needs, is missing.
  explicit Synthesizer(const CellLibrary& library);

  /// Unless `keep` is empty, the scripts, the netlist and the logs go to that folder, even on
  /// failure.
  LogicFigures operator()(const SortRun& run, const std::filesystem::path& keep = {}) const;

 private:
  const CellLibrary& library_;
  TextFiles files_;
};

/// A hash of the circuit, the scripts and the numbers, blind to comments and layout. With one
/// library, equal hashes give equal results.
std::string synthesis_hash(const SortRun& run);

/// The versions of Yosys and OpenSTA.
std::string synthesis_tools();

/// The library as Yosys, ABC and OpenSTA get it: one Liberty file with the usable cells, in one set
/// of units and with no wire load, and the Verilog that puts its flip-flop and gating cell in
/// place. An InputError if it lacks a cell that mapping needs.
TextFiles library_files(const CellLibrary& library);

}  // namespace sortscape
