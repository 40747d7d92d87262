// What a queue adds to a stage: queue.v, entry_file.v and push_check.v.
#include "circuits/datapath.hpp"
#include "sorters/tns/logic/circuit.hpp"

namespace sortscape::digital {

/// The decoder of the pushed row, and the gates that keep a row still unless a pop is asked for.
Circuit arriving_rows(const Stage& stage, const Pushes& pushes) {
  Circuit circuit = decoders(1, stage.rows, pushes.count);
  circuit.gates += 3 * stage.rows;
  circuit.load_toggles += 2 * pushes.rows_clocked * pushes.count;
  return circuit;
}

/// A bit of an entry gets a multiplexer for the push, and one to hold it if it had none.
Circuit patched_entries(const Stage& stage, const Pushes& pushes) {
  const double bits = stage.k * stage.rows;
  const double muxes = bits * (stage.clock_gating ? 2 : 1);
  return {.muxes = muxes,
          .loads = muxes,
          .flop_clocks = stage.clock_gating ? stage.k * pushes.rows_clocked * pushes.count : 0,
          .load_toggles = bits * pushes.count / 2};
}

/// The path with its two comparisons, and for each entry its branch and a multiplexer over the
/// columns.
Circuit push_check(const Stage& stage, const Pushes& pushes) {
  const double flops = pushes.key_bits + stage.k * stage.column_bits;
  Circuit circuit = comparators(1.5, pushes.key_bits, pushes.count * pushes.key_bits / 2);
  circuit.flops = flops;
  circuit.muxes = flops + stage.k * stage.digits;
  circuit.control = 2 * stage.digits;
  circuit.flop_clocks = flops * stage.cycles;
  circuit.flop_toggles = stage.digit_bits * stage.reads / 2;
  return circuit;
}

/// A pop's request gates the reload, and a one-bit reload may step back by a column.
Depth queue_control_depth(const Stage&) { return {.gates = 1}; }

}  // namespace sortscape::digital
