#include "cost/digital/circuit.hpp"

namespace sortscape::digital {

/// With each bank's state controller, which steers them.
Circuit status_registers(const Stage& stage) {
  const double reload = stage.k > 0 ? 1 : 0;
  const double later = stage.first ? 0 : 1;
  const double control = stage.banks * (12 + 5 * stage.column_bits);
  const double select_toggles =
      2 * stage.long_searches + reload * 2 * (stage.searches - stage.reloads) + 2 * stage.groups_in;
  return {.flops = 2 * stage.rows + stage.banks * (stage.column_bits + 2),
          .gates = stage.rows * (3 - later + 2 * reload),
          .muxes = stage.rows * (1 + later),
          .loads = stage.rows * (2 + reload),
          .control = control,
          .flop_toggles = 4 * stage.rows_loaded + 2 * stage.banks * stage.reads,
          .gate_toggles = 2 * stage.rows_loaded * 4,
          .load_toggles = stage.rows * select_toggles,
          .control_toggles = control * stage.reads};
}

/// From the clock edge to the valid rows, and the setup time at the far end.
Depth status_registers_depth(const Stage& stage) {
  return {.flops = 1, .gates = 2, .broadcast = doublings(stage.bank_rows)};
}

}  // namespace sortscape::digital
