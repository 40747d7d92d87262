#pragma once

#include <string>

#include "calibration/synthesis/cell_library.hpp"
#include "config/technology_file.hpp"

namespace sortscape {

/// The technology values that a cell library settles: those of its smallest NAND, flip-flop and
/// clock-gating cell. Wires, memristors and sense amplifiers are not in a library.
TechnologyFile import_cells(const CellLibrary& library);

/// Whether the technology has those values.
bool has_cells(const TechnologyFile& technology, const TechnologyFile& cells);

/// `base` with the values of `part` in place of its own.
TechnologyFile overlay(TechnologyFile base, const TechnologyFile& part);

/// The shipped technology with the paper's memristor and no factors in which `key` is nearest to
/// `value`.
std::string nearest_technology(const std::string& key, double value);

}  // namespace sortscape
