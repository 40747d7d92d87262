#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calibration/synthesis/cell.hpp"
#include "model/error.hpp"

namespace sortscape {

/// The cells of one or more Liberty files that a sorter can be built from.
struct CellLibrary {
  std::string name{};
  std::string file{};  ///< the first
  std::string hash{};  ///< of the files' text, and of the cells that a pattern left out
  double supply_v = 0;
  std::vector<Cell> cells{};  ///< by name
  Warnings warnings{};

  // The smallest of each kind; an InputError if there is none.
  const Cell& nand() const;
  const Cell& inverter() const;
  const Cell& buffer() const;
  const Cell& flop() const;

  /// The smallest clock-gating cell. If there is none, the flip-flop stands in.
  const Cell& clock_gate() const;

  /// Charging or discharging a load once.
  double toggle_fj(double load_ff) const { return load_ff * supply_v * supply_v / 2; }
};

CellLibrary parse_cell_library(std::string_view text, const std::string& file);

/// The files may be gzipped. `dont_use` holds shell patterns for names of cells to leave out.
CellLibrary read_cell_library(const std::vector<std::string>& files,
                              const std::vector<std::string>& dont_use = {});

}  // namespace sortscape
