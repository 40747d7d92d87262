#pragma once

#include "model/bill.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// Equal SRAM macros, and their accesses in all.
struct Sram {
  double macros = 1;
  double words = 0;  ///< per macro
  double bits = 0;   ///< per word
  double reads = 0;
  double writes = 0;
  int ports = 1;     ///< 1 or 2
  double banks = 1;  ///< at least, per macro; more are faster and take less energy, but more area
};

/// How a macro is built.
struct SramShape {
  double banks = 0;
  double rows = 0;     ///< per bank
  double columns = 0;  ///< per bank
};

struct SramCost {
  Cost cost{};
  double cycle_ns = 0;   ///< from one access to the next
  double access_ns = 0;  ///< from the clock to the word
  double access_fj = 0;  ///< of one read or write
  SramShape shape{};
};

SramCost price_sram(const Sram& memory, const Technology& tech);

inline CircuitSizes sram_sizes(double words, double bits) {
  return {{Check::Sram}, {{"words", words}, {"bits", bits}}};
}

}  // namespace sortscape
