// The files of a sweep's report. The figures and most of the Markdown show the first group.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>

#include "model/sweep_summary.hpp"

namespace sortscape {

inline constexpr int kReportSchema = 1;

struct StoredSummary {
  std::string json;
  bool exact = true;  ///< false if text that was not UTF-8 had to be mended
};

StoredSummary store_summary(const SweepSummary& summary);

/// `maps` is SVG. That of a search opens the page.
std::string report_page(std::string_view title, std::string_view stored_json, std::string_view maps,
                        bool searched);
std::string report_markdown(const SweepSummary& summary);

std::string front_figure(const SweepSummary& summary);
std::string breakdown_figure(const SummaryGroup& group);
std::string effects_figure(const SweepSummary& summary);
std::string uncertainty_figure(const SummaryGroup& group, const Uncertainty& uncertainty);

/// The name of the file of a summary's map, and its picture.
std::string map_file(std::size_t index);
std::string map_figure(const WinnerMap& map, Metric metric);
std::string verdict_figure(const WinnerMap& map, Metric metric);  ///< that of a search

// A map as report.json holds it.
nlohmann::json map_json(const WinnerMap& map);
WinnerMap map_from_json(const nlohmann::json& json);

}  // namespace sortscape
