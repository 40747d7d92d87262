#pragma once

#include <string>
#include <vector>

#include "calibration/synthesis/validation.hpp"

namespace sortscape {

// One design, for `synth`.
std::string comparison_text(const LogicComparison& comparison);
std::string comparison_json(const LogicComparison& comparison, const Config& config,
                            const std::string& technology, const std::string& library,
                            const Warnings& warnings);

/// A row of errors for each check, with each miss of a held-out set marked, and the targets.
std::string library_checks_text(const std::vector<LibraryCheck>& checks);

/// Estimated against synthesised area, period and energy, as SVG.
std::string library_checks_plot(const std::vector<LibraryCheck>& checks);

}  // namespace sortscape
