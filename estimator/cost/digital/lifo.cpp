#include "cost/digital/circuit.hpp"

namespace sortscape::digital {

Circuit lifo(const Stage& stage) {
  if (stage.k == 0) return {};
  const double moves = stage.records + stage.reloads;
  Circuit circuit = register_file({.words = stage.k,
                                   .width = entry_bits(stage),
                                   .clock_gating = stage.clock_gating,
                                   .writes = stage.records,
                                   .moves = moves,
                                   .rows_in = stage.rows_loaded,
                                   .in_toggles = 2 * stage.rows_loaded});
  circuit.flops += stage.banks * 2 * stage.k;
  circuit.control = stage.banks * 10 * stage.k;
  circuit.control_toggles = stage.banks * 20 * moves;
  return circuit;
}

Depth lifo_depth(const Stage& stage) {
  if (stage.k == 0) return {};
  return {.gates = 2, .reduction = doublings(stage.k)};
}

}  // namespace sortscape::digital
