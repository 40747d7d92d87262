#pragma once

#include <sstream>
#include <string>

namespace sortscape::test {

/// What Verilator printed, without the report of its own run that release 5.032 adds.
inline std::string without_run_report(const std::string& output) {
  std::istringstream lines(output);
  std::string rest;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("- V e r i l a t i o n") && !line.starts_with("- Verilator: "))
      rest += line + '\n';
  }
  return rest;
}

}  // namespace sortscape::test
