// What the searches of a map found, as a file. A design is stored as its config keys, so that every
// later release reads it.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "explore/search/map.hpp"

namespace sortscape {

inline constexpr const char* kMapFindings = "finalists.json";

/// By the number of their piece.
using FindingsByPiece = std::map<std::uint64_t, MapFindings>;

std::string findings_json(const FindingsByPiece& findings);

/// InputError if the file is damaged, or is not of this plan.
FindingsByPiece read_findings(const std::filesystem::path& file, const Plan& plan);

}  // namespace sortscape
