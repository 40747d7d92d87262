#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace sortscape {

/// A program that only some commands need.
struct Tool {
  const char* program;
  const char* package;  ///< Debian's
};

inline constexpr Tool kYosys{"yosys", "yosys"};
inline constexpr Tool kOpenSta{"sta", "opensta"};

bool is_installed(const Tool& tool);

/// Throws, naming each tool that is missing and its package.
void require_tools(const std::vector<Tool>& tools);

/// Runs a tool in `folder`, without a shell, and returns all that it printed, which also stays
/// there as `<program>.log`. Throws with the end of that if the tool fails.
std::string run_tool(const Tool& tool, const std::vector<std::string>& arguments,
                     const std::filesystem::path& folder);

}  // namespace sortscape
