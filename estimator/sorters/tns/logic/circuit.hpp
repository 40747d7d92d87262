#pragma once

// The components that the Verilog in ../assets holds, each counted from the module of its name.

#include "circuits/logic.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape::digital {

/// One slice stage over all its banks, and its run.
struct Stage {
  SearchRule search;
  LifoPolicy policy;
  bool first;
  bool last;
  bool clock_gating;
  double rows;
  double banks;
  double bank_rows;
  double k;
  double digit_bits;
  double digits;
  double column_bits;
  double signed_bits;  ///< bits of a digit whose polarity changes with the sign
  double kept_sign;    ///< 1 if the sign must be remembered after it was read, else 0
  double slots_in;     ///< of the FIFO before it
  double slots_out;

  double cycles;
  double numbers;
  double searches;
  double long_searches;  ///< those of more than one cycle
  double reads;
  double records;
  double reloads;
  double outputs;
  double groups_in;
  double rows_loaded;    ///< rows that became valid, and were not in the cycle before
  double rows_carried;   ///< valid rows, summed over the reads that did not start a search
  double digit_toggles;  ///< changes of the sensed bits
  double valid_toggles;  ///< the same, in valid rows alone

  /// The bits of one LIFO entry, and of one FIFO slot.
  double entry_bits() const { return rows + banks * column_bits + (first ? kept_sign : 0); }
  double slot_bits() const { return rows + kept_sign; }

  /// How many LIFO entries have a load check.
  double load_checks() const {
    if (k == 0 || policy == LifoPolicy::PopOnReload) return 0;
    return policy == LifoPolicy::Ideal ? k : 1;
  }
};

// The caller leaves out those that a stage does not have, such as the LIFO at k = 0.
Circuit status_registers(const Stage& stage);
Circuit lifo(const Stage& stage);
Circuit number_exclusion(const Stage& stage);
Circuit min_check(const Stage& stage);
Circuit load_check(const Stage& stage);
Circuit output_encoder(const Stage& stage);
Circuit cross_array_processor(const Stage& stage);
Circuit slice_fifo(const Stage& stage);

/// `flops` is how many the stage's other components hold.
Circuit clock(const Stage& stage, double flops);

Depth status_registers_depth(const Stage& stage);
Depth lifo_depth(const Stage& stage);
Depth slice_fifo_depth(const Stage& stage);
Depth number_exclusion_depth(const Stage& stage);
Depth min_check_depth(const Stage& stage);
Depth state_controller_depth(const Stage& stage);
Depth output_encoder_depth(const Stage& stage);

/// The row groups of a stage, and what they did.
struct Groups {
  bool read_ahead;
  double count;
  double rows;  ///< of one, on average

  double active;   ///< groups with a valid row, summed over the cycles
  double woken;    ///< groups that became active
  double written;  ///< LIFO entries of one group
  /// Valid rows at the start of each search. Each is sensed, checked and dropped once, however long
  /// its search.
  double rows_searched;
  double rows_restarted;  ///< the same, at each restart
  double rows_advanced;   ///< times that a row took a new digit
};

// With row groups, these take the place of the components of the same names.
Circuit grouped_status_registers(const Stage& stage, const Groups& groups);
Circuit grouped_lifo(const Stage& stage, const Groups& groups);
Circuit grouped_exclusion(const Stage& stage, const Groups& groups);
Circuit group_minimum(const Stage& stage, const Groups& groups);
Circuit grouped_output_encoder(const Stage& stage);
Circuit held_digits(const Stage& stage, const Groups& groups);
Circuit grouped_clock(const Stage& stage, const Groups& groups);

Depth grouped_status_depth(const Groups& groups);
Depth grouped_lifo_depth(const Stage& stage);
Depth grouped_exclusion_depth(const Stage& stage, const Groups& groups);
Depth group_minimum_depth(const Stage& stage, const Groups& groups);
Depth grouped_decision_depth(const Stage& stage, const Groups& groups);

/// What a queue's pushes add to a stage.
struct Pushes {
  double count;
  double key_bits;
  double rows_clocked;  ///< of each LIFO entry, in a push
};

Circuit arriving_rows(const Stage& stage, const Pushes& pushes);
Circuit patched_entries(const Stage& stage, const Pushes& pushes);
Circuit push_check(const Stage& stage, const Pushes& pushes);
Depth queue_control_depth(const Stage& stage);

}  // namespace sortscape::digital
