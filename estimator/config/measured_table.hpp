#pragma once

#include <memory>
#include <string>

#include "config/toml_file.hpp"
#include "model/cells.hpp"

namespace sortscape {

/// Reads and checks the `measured` entry of a technology file. `measured = false` gives null.
std::shared_ptr<const MeasuredCells> read_measured_table(const toml::node& node);

/// The same back as TOML tables, which must end the file.
std::string measured_table_toml(const MeasuredCells& cells);

}  // namespace sortscape
