#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/digest.hpp"

namespace sortscape {

struct ReportFile {
  std::string name;  ///< within the result folder
  std::string bytes;
};

/// report.json (the digest, stored), report.html, report.md and the SVG figures.
std::vector<ReportFile> report_files(const Digest& digest);

/// Reads report.json. InputError, naming `file`, if it is damaged.
Digest parse_digest(std::string_view json, const std::string& file);

}  // namespace sortscape
