#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "explore/sweep/collect.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

struct ReportFile {
  std::string name;  ///< within the result folder
  std::string bytes;
};

/// report.json (the summary, stored), report.html, report.md and the SVG figures.
std::vector<ReportFile> report_files(const SweepSummary& summary);

/// Reads report.json. InputError, naming `file`, if it is damaged.
SweepSummary parse_summary(std::string_view json, const std::string& file);

/// How many points are feasible, equivalent and rejected, and why.
std::string counts_text(const SweepSummary& summary);

/// The answer of a sweep or a map, for a terminal.
std::string sweep_text(const SweepSummary& summary);
std::string contenders_text(const Uncertainty& uncertainty);

/// The message of a sweep in which nothing is feasible.
std::string infeasible_text(const SweepSummary& counts);

/// The line that says where a result folder is.
std::string written_text(const std::filesystem::path& folder);
std::string sweep_run_text(const SweepRun& run);

}  // namespace sortscape
