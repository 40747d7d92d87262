// Every name that a user can write or read, with its help.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

struct NamedHelp {
  std::string name{};
  std::string help{};
  std::string values{};    ///< that it takes, or its unit
  std::string fallback{};  ///< its default; empty if it has none
  std::string needs{};     ///< where it has an effect; empty if everywhere
};

struct HelpSection {
  std::string title{};
  std::vector<NamedHelp> names{};
};

/// Those whose name or help holds `word`, in any case. No section is empty.
std::vector<HelpSection> reference(std::string_view word = "");

}  // namespace sortscape
