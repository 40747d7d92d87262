#pragma once

#include "calibration/synthesis/cell_library.hpp"
#include "cli/command.hpp"

namespace sortscape {

// What the commands that read a cell library share.
Option liberty_option();
Option dont_use_option();
Option synthesis_threads_option();

/// Applies `--dont-use`, and prints the warnings.
CellLibrary library_of(const Call& call, const std::vector<std::string>& files);

int synthesis_threads(const Call& call);

}  // namespace sortscape
