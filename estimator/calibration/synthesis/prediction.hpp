#pragma once

#include <optional>
#include <string>

#include "calibration/synthesis/grid.hpp"

namespace sortscape {

/// The `structure` values, none below zero, with the least squared relative error over the fit
/// points and the probes. The range of each is two standard errors either way. Held-out points are
/// not looked at. What no point depends on keeps the value of `start`.
TechnologyFile fit_structure(const GridResults& results, const TechnologyFile& start);

/// The same from the probes alone, which are too few to tell the coefficients apart: those of one
/// figure move freely together, but are held near the proportions that they have in `start`.
TechnologyFile adapt_structure(const GridResults& results, const TechnologyFile& start);

// The coefficients for a library that has not been calibrated.

/// The mean coefficients of the stored libraries, without the one named `left_out`.
TechnologyFile typical_structure(const std::string& left_out);

/// The typical coefficients of the other libraries, moved towards the probes among `results`.
TechnologyFile probed_structure(const GridResults& results);

/// Synthesises the shipped probes, and gives probed_structure() of them. If a tool is missing
/// or fails it gives nothing, and says why in `warnings`.
std::optional<TechnologyFile> probe_library(const CellLibrary& library, int threads,
                                            Warnings& warnings);

/// The shipped technology that has the cells of `results`, if there is one. Of several, the one
/// that the others extend.
std::optional<TechnologyFile> technology_with_cells(const GridResults& results);

/// The shipped technology that was calibrated on these very files, if there is one.
std::optional<TechnologyFile> calibrated_technology(const CellLibrary& library);

/// Whether the technology was imported from the library, or its coefficients were checked in it.
bool describes_library(const TechnologyFile& technology, const CellLibrary& library);

/// The `structure` values alone.
TechnologyFile structure_of(TechnologyFile technology);

}  // namespace sortscape
