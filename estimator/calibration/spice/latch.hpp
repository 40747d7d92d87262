#pragma once

// The comparator, transistor by transistor. Two switches sample the bit line and the reference on
// the nodes of a pair of cross-coupled inverters. They open as the inverters are powered, so the
// decision kicks no charge back. The inputs are near 0, so the wide pMOS pair decides.

#include <array>
#include <string>
#include <vector>

#include "calibration/spice/process.hpp"

namespace sortscape {

struct Transistor {
  const char* name;
  const char* drain;
  const char* gate;
  const char* source;
  bool pmos;
  double widths;  ///< of the smallest transistor
  bool scales;    ///< a latch of size S has S of it
};

inline constexpr std::array kLatch{
    Transistor{"sample_a", "a", "sample", "in", false, 1, true},
    Transistor{"sample_b", "b", "sample", "ref", false, 1, true},
    Transistor{"up_a", "a", "b", "head", true, 6, true},
    Transistor{"up_b", "b", "a", "head", true, 6, true},
    Transistor{"down_a", "a", "b", "foot", false, 2, true},
    Transistor{"down_b", "b", "a", "foot", false, 2, true},
    Transistor{"head", "head", "sample", "vdd", true, 3, true},
    Transistor{"foot", "foot", "fire", "0", false, 1, true},
    Transistor{"fire_up", "fire", "sample", "vdd", true, 1, true},
    Transistor{"fire_down", "fire", "sample", "0", false, 1, true},
    Transistor{"below_up", "below", "a", "vdd", true, 1, false},
    Transistor{"below_down", "below", "a", "0", false, 1, false},
    Transistor{"above_up", "above", "b", "vdd", true, 1, false},
    Transistor{"above_down", "above", "b", "0", false, 1, false},
};

/// One line of a netlist: so many `copies` of a transistor, side by side.
std::string transistor_line(const Process& process, const Cards& cards, const Transistor& device,
                            double copies);

/// `.subckt NAME in ref sample vdd below above`. Both outputs are high while it samples; `below`
/// falls if the input is above the reference, and `above` otherwise. With `mismatch`, a source
/// `v<transistor>` lies in series with each gate.
std::string latch_subcircuit(const Process& process, const Cards& cards, const std::string& name,
                             double size, bool mismatch = false);

double threshold_deviation_v(const Process& process, const Transistor& device, double size);

/// A finger takes one gate pitch, by its width and a margin for wells, contacts and rails.
double transistor_area_um2(const Process& process, double width_um);

/// The area of a latch is fixed + size x per_size.
struct LatchArea {
  double fixed_um2;
  double per_size_um2;
};
LatchArea latch_area(const Process& process);

}  // namespace sortscape
