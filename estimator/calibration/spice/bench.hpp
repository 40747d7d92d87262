#pragma once

// The experiments that ngspice runs on the latch, alone and in a row of cells.

#include <string>
#include <vector>

#include "calibration/spice/latch.hpp"

namespace sortscape {

/// A latch has decided when its outputs are this share of the supply apart.
inline constexpr double kDecidedShare = 0.8;

/// A process, and the logic around the latch.
struct Bench {
  Process process{};
  Cards cards{};
  double gate_ns = 0;  ///< the edge of a control signal
  double load_ff = 0;  ///< on each output of a latch
};

/// The phases of one step of a read, which repeat. Each time is the middle of an edge.
struct ReadCycle {
  /// A line that is slow to charge, as `expected_ns` says, gets longer to empty.
  ReadCycle(const Bench& bench, double charging_ns, double expected_ns = 0);

  double edge;
  double start;  ///< the bit line's precharge ends
  double fire;   ///< the latch stops sampling, and the word line falls
  double end;

  /// A source that is at `volts` between two times of each cycle, and otherwise at 0.
  std::string pulse(const char* name, double volts, double from, double to) const;
};

/// One decision on ideal inputs.
struct LatchRun {
  double size = 0;
  double supply_v = 0;
  double swing_v = 0;
  double reference_v = 0;
  // Measured.
  double delay_ns = 0;
  double energy_fj = 0;
  double input_ff = 0;
};
LatchRun run_latch(const Bench& bench, LatchRun run);

/// The deviation of the input at which a latch changes its mind, by Monte Carlo over the thresholds
/// of all its transistors.
double run_offset(const Bench& bench, double size, double supply_v, double reference_v, int seed);

/// A bank of cells with its converters.
struct ReadCircuit {
  std::vector<double> levels_usiemens{};
  std::vector<double> thresholds_v{};  ///< roughly
  int rows = 0;
  int steps = 1;  ///< of a conversion: 1 is a flash converter, more a SAR
  double supply_v = 0;
  double read_v = 0;
  double line_ohm = 0;
  double other_cells_ff = 0;  ///< on a bit line
  double size = 0;
  double swing_v = 0;
  double expected_ns = 0;  ///< the bit line's time, roughly: it sets how long to simulate
  double expected_ff = 0;  ///< the whole bit line, for the rows that only load the select line
};

struct ReadMeasurement {
  double bit_line_ns = 0;  ///< to the swing, or to the most that the line reaches
  double swing_v = 0;      ///< at that time
  double decision_ns = 0;  ///< of the slowest comparator
  double energy_fj = 0;    ///< of a conversion, mean over the levels
  int wrong_decisions = 0;
};
ReadMeasurement run_read(const Bench& bench, ReadCircuit circuit);

}  // namespace sortscape
