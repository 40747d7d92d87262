// What the prices of the sorters that move whole words have in common.
#pragma once

#include <algorithm>

#include "circuits/datapath.hpp"
#include "circuits/macro.hpp"
#include "model/activity.hpp"
#include "model/technology.hpp"
#include "sorters/common/word.hpp"
#include "sorters/shared_keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

/// Puts counted logic on a bill, and keeps the totals that its wires follow from.
class LogicBill {
 public:
  LogicBill(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
            Bill& bill)
      : cycles(static_cast<double>(activity.cycles)),
        inputs(static_cast<double>(activity.rows_stored)),
        outputs(static_cast<double>(activity.numbers)),
        sorts(std::max(1.0, inputs / geometry.rows)),
        is_queue(geometry.is_queue()),
        counts_(activity.stages[0]),
        logic_(logic),
        bill_(bill) {}

  const double cycles;
  const double inputs;
  const double outputs;
  const double sorts;  ///< of the full size, that the run amounts to
  const bool is_queue;

  double count(int index) const { return static_cast<double>(counts_[index]); }

  template <typename Part>
  void add(Part part, const Circuit& circuit) {
    const Cost cost = circuit_cost(circuit, logic_);
    bill_[part] += cost;
    area_um2_ += cost.area_um2;
    flops_ += circuit.flops;
  }

  void add_step(const char* name, const Depth& depth) {
    bill_.add_step(name, depth_ns(depth, logic_), Check::Logic);
  }
  void begin_path() { bill_.begin_path(); }

  double area_um2() const { return area_um2_; }
  double flops() const { return flops_; }

 private:
  const Counts& counts_;
  const LogicTechnology& logic_;
  Bill& bill_;
  double area_um2_ = 0;
  double flops_ = 0;
};

/// The bits in which neighbours differ in a sorted run of so many random keys.
inline double sorted_flips(double key_bits, double run) {
  const double free_bits = key_bits - doublings(std::max(1.0, run));
  return std::clamp(1 + free_bits / 2, std::min(0.5, key_bits / 2), key_bits / 2);
}

/// The gates that turn numbers into keys and back, at `encoders` inputs and one output.
Circuit key_coders(const Word& word, double encoders, double flips);

/// The clock's wire to the flip-flops of the logic, and to `macros` that fill the rest of the bill.
/// It carries so many `pulses`.
Cost clock_wire(const LogicBill& logic, double macros, double pulses, const Bill& bill,
                const Technology& tech);
inline Cost clock_wire(const LogicBill& logic, double macros, const Bill& bill,
                       const Technology& tech) {
  return clock_wire(logic, macros, logic.cycles, bill, tech);
}

/// A bus that joins `taps` words of the logic, or crosses it if that is 1. Adds the way across the
/// logic to the current path.
Cost word_bus(const Word& word, double area_um2, double taps, double transfers,
              const Technology& tech, Bill& bill);

/// Begins a path through a flip-flop and an SRAM read of so long.
void add_sram_path(double read_ns, const Technology& tech, Bill& bill);

/// So many macros of the sorter's own SRAM, with its comparator.
inline Macro own_sram(const Geometry& geometry, double macros, double words, double bits,
                      int banks) {
  return {.cells = shared_keys().read(geometry.design).sram_cells(),
          .macros = macros,
          .words = words,
          .cells_per_word = bits,
          .banks = static_cast<double>(banks)};
}

/// Puts buffers on the bill as `part`, on a path of their own; the steps that follow start another.
/// Words move between them in so many `streams`, each through one bank at a time. The other banks
/// are the quote's first idle blocks.
void add_buffers(Macro buffers, double reads, double writes, double streams, int part,
                 const LogicBill& logic, const Technology& tech, Quote& quote);

/// The time and energy of `load`, a run that only takes numbers in, as `price` prices it.
Programming price_loading(void (*price)(const Geometry&, const Activity&, const Technology&,
                                        Quote&),
                          const Geometry& geometry, const Activity& load, const Technology& tech);

}  // namespace sortscape
