// A map in words.
#pragma once

#include <string>
#include <vector>

#include "model/sweep_summary.hpp"

namespace sortscape {

/// Null for a sweep.
inline const WinnerMap* searched_map(const SweepSummary& summary) {
  return summary.maps.empty() || !summary.maps[0].searched ? nullptr : summary.maps.data();
}

/// One sentence for each job of a search's map: who leads how many squares, and by how much.
std::vector<std::string> verdict_sentences(const WinnerMap& map);

/// "4.2×"; for a square that is not called, why not.
std::string square_text(const MapCell& cell);

// For a terminal: the map of a search with its verdict, and who wins how much of a sweep's.
std::string map_text(const WinnerMap& map, Metric metric);
std::string wins_text(const WinnerMap& map);

}  // namespace sortscape
