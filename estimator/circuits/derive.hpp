#pragma once

#include "model/technology.hpp"

namespace sortscape {

/// Fills `Technology::derived`, which pricing reads. Call it after any other value has changed.
void derive(Technology& technology);

// Chooses the comparator's size and the bit line's time for the error target. This is too slow for
// each design, so derive() does it once per technology.

/// `latch`, moved to the node and supply of `logic`.
LatchTechnology scale_latch(const LatchTechnology& latch, const LogicTechnology& logic);

/// The factors of e by which an input is below half the supply.
double folds_of(double input_v, double supply_v);

// The rest need `derived.latch`.

/// An SRAM column has the smallest latch, and waits for the swing that the target asks of it.
ReadSetting size_sram_read(const Technology& tech);

/// For cells of `bits`, down to a far row with `least_share` of the read voltage.
ReadTable size_read_path(const Technology& tech, int bits, double least_share);

}  // namespace sortscape
