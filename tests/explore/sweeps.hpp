#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/support.hpp"

namespace sortscape::test {

/// A small sweep with axes of every role: 2 workloads, 2 technologies, and 2304 designs.
extern const std::string kMixedSweep;

using CsvRow = std::map<std::string, std::string>;
std::vector<CsvRow> read_csv(const std::string& path);

/// Sweeps `toml` into the folder `out` of `scratch`.
Answer sweep(const Scratch& scratch, const std::string& toml, const std::string& out,
             const std::vector<std::string>& more = {});

}  // namespace sortscape::test
