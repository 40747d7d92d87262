#pragma once

// Fits the SRAM model to the data sheets of a family of macros.

#include <string>

#include <vector>

#include "calibration/number_table.hpp"
#include "calibration/spice/check.hpp"

namespace sortscape {

struct SramMacro {
  double words = 0;
  double bits = 0;
  int ports = 1;
  double area_um2 = 0;
  double access_ns = 0;
  double energy_pj = 0;
};

/// From a table with the columns words, width, area_um2, access_ns and energy_pj, and optionally
/// ports and process. A table of several processes needs `process`.
std::vector<SramMacro> read_macros(NumberTable& table, const std::string& process);

/// The `sram.` coefficients, by least squares on the relative errors. `tech` is derived.
TechnologyFile fit_sram(const std::vector<SramMacro>& macros, const Technology& tech,
                        const std::string& source);

/// Each one-port macro beside a model that was fitted to the others.
CircuitCheck cross_validate_sram(const std::vector<SramMacro>& macros, const Technology& tech);

/// Every macro beside the technology as it is.
CircuitCheck check_sram(const std::vector<SramMacro>& macros, const Technology& tech);

}  // namespace sortscape
