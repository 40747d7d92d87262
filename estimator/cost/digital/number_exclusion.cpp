#include "cost/digital/circuit.hpp"

namespace sortscape::digital {

Circuit number_exclusion(const Stage& stage) {
  // Only a record, a sign or a later stage needs to know of both the zeros and the ones.
  const double checks = stage.k > 0 || stage.signed_bits > 0 || !stage.first ? 2 : 1;
  const double bits = stage.rows * stage.digit_bits;
  const double signed_bits = stage.rows * stage.signed_bits;
  return {.gates = (2 + checks) * bits + signed_bits,
          .tree_nodes = checks * (bits - stage.banks * stage.digit_bits),
          .loads = bits + signed_bits,
          .gate_toggles = stage.digit_toggles + 4 * stage.valid_toggles +
                          4 * stage.rows_loaded * stage.digit_bits,
          .load_toggles = bits * stage.reads / 2};
}

/// The bits of a digit come one after another: each is checked over all rows, then excluded.
Depth number_exclusion_depth(const Stage& stage) {
  const double levels = stage.digit_bits * doublings(stage.rows);
  return {
      .gates = 2 * stage.digit_bits + stage.signed_bits, .reduction = levels, .broadcast = levels};
}

}  // namespace sortscape::digital
