#include "cost/digital/circuit.hpp"

namespace sortscape::digital {

/// Its upward tree is the min check's.
Circuit output_encoder(const Stage& stage) {
  if (!stage.last) return {};
  const double nodes = stage.rows - stage.banks;
  return {.gates = stage.rows,
          .tree_nodes = nodes,
          .muxes = nodes - stage.banks * doublings(stage.rows / stage.banks),
          .gate_toggles = 4 * stage.rows_loaded + stage.rows * stage.long_searches};
}

Depth output_encoder_depth(const Stage& stage) {
  if (!stage.last) return {};
  return {.priority = doublings(stage.rows)};
}

}  // namespace sortscape::digital
