#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace sortscape {

/// What the read path's netlists need to know of a process.
struct Process {
  std::string nmos{};
  std::string pmos{};
  double node_nm = 0;
  double supply_v = 0;
  double length_um = 0;  ///< of every gate
  double width_um = 0;   ///< of the smallest transistor
  double pitch_um = 0;   ///< from one contacted gate to the next
  /// The deviation of one transistor's threshold, times the root of its gate area.
  double nmos_mismatch_mv_um = 0;
  double pmos_mismatch_mv_um = 0;
};

/// The model cards of a process, with what was found in them.
struct Cards {
  std::string includes{};  ///< the lines that load them
  std::string hash{};      ///< of all the files that those lines reach
  bool nmos_is_subcircuit = false;
  bool pmos_is_subcircuit = false;
  double unit_um = 1e6;  ///< the unit of a width or length: a metre, unless they set a scale
};

/// Follows `.include` and `.lib`. With a `corner`, each file is a library with that section. An
/// InputError if a file cannot be read or none defines the process's transistors.
Cards read_cards(const std::vector<std::filesystem::path>& files, const std::string& corner,
                 const Process& process);

}  // namespace sortscape
