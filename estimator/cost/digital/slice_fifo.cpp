#include "cost/digital/circuit.hpp"

namespace sortscape::digital {

/// The FIFO after the stage.
Circuit slice_fifo(const Stage& stage) {
  if (stage.last) return {};
  Circuit circuit = register_file({.words = stage.slots_out,
                                   .width = stage.rows,
                                   .clock_gating = stage.clock_gating,
                                   .writes = stage.outputs,
                                   .moves = stage.outputs,
                                   .rows_in = stage.rows,
                                   .in_toggles = 2 * stage.rows_loaded});
  circuit.flops += 3 * stage.slots_out;
  circuit.control = 12 * stage.slots_out;
  circuit.control_toggles = 24 * stage.outputs;
  return circuit;
}

/// The FIFO before the stage. Its one select serves all banks.
Depth slice_fifo_depth(const Stage& stage) {
  if (stage.first) return {};
  return {.gates = 3, .reduction = doublings(stage.slots_in), .broadcast = doublings(stage.banks)};
}

}  // namespace sortscape::digital
