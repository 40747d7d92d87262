#pragma once

#include <string>
#include <vector>

#include "calibration/synthesis/validation.hpp"

namespace sortscape {

/// What `rtl` wrote to `folder`.
std::string verilog_text(const Config& config, const SortRun& run, const std::string& folder);

// One design, for `synth`.
std::string synthesis_text(const LogicComparison& comparison, const Config& config,
                           const SortRun& run, const std::string& library);
std::string synthesis_json(const LogicComparison& comparison, const Config& config,
                           const std::string& technology, const std::string& library,
                           const Warnings& warnings);

/// A row of errors for each check, with each miss of a held-out set marked, and the targets.
std::string library_checks_text(const std::vector<LibraryCheck>& checks);

/// Estimated against synthesised area, period and energy, as SVG.
std::string library_checks_plot(const std::vector<LibraryCheck>& checks);

}  // namespace sortscape
