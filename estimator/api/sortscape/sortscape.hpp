/// Sortscape's public interface. Keys and metrics go by the names that configs and reports use,
/// so a program written against this header keeps working as later releases add more of them.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace sortscape {

/// The input is at fault; `what()` gives the file, line and key. Other failures are other
/// exceptions.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct ComponentCost {
  std::string name;
  double area_mm2 = 0;
  double power_mw = 0;
};

struct Evaluation {
  std::map<std::string, double> metrics;  ///< "fom", "area_mm2", "cycles", ...
  std::vector<ComponentCost> components;  ///< they sum to the totals
  std::vector<std::string> warnings;
  std::string json;  ///< all of it, as `sortscape estimate --format json` prints it
};

/// Each is "KEY=VALUE", as for `--set`.
using Overrides = std::vector<std::string>;

/// Simulates and prices the design of a config file. Safe to call from several threads.
Evaluation estimate_file(const std::string& config, const Overrides& overrides = {});

/// Runs a sweep file into a result folder, and returns the summary that the command prints.
std::string sweep_file(const std::string& sweep, const std::string& folder,
                       const Overrides& overrides = {});

}  // namespace sortscape

#pragma GCC visibility pop
