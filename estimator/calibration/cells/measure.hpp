#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calibration/cells/readings.hpp"
#include "config/technology_file.hpp"
#include "model/cells.hpp"

namespace sortscape {

struct MeasureRequest {
  std::string file{};
  ReadingFormat format{};
  std::string levels_file{};      ///< the lab's own levels; empty to have them placed
  std::optional<double> age_s{};  ///< the oldest measured age if absent
  int bits = 0;                   ///< the widest cell; 0 for as many as the aims allow, up to 4
  std::string source{};           ///< where the data come from; the file's name if empty
};

/// The part of a technology that measured cells determine.
TechnologyFile measure_cells(const MeasureRequest& request, Warnings& warnings);

/// For each width from 1 to `bits`, the levels among the `candidates`, and the thresholds, that
/// misread the fewest cells at `age_s`. The candidates' medians must rise strictly, and there must
/// be at least 2^`bits` of them.
std::vector<MeasuredWidth> place_levels(const std::vector<MeasuredLevel>& candidates,
                                        const std::vector<double>& ages_s, double age_s, int bits);

}  // namespace sortscape
