#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "config/config.hpp"
#include "config/technology_file.hpp"
#include "model/random.hpp"
#include "model/uncertainty.hpp"
#include "sorters/price.hpp"

namespace sortscape {

struct RangedValue {
  const TechnologyKey* key;
  double nominal;
  std::array<double, 2> range;
  Random random;  ///< one stream per key, so that a new range leaves the other keys' draws alone

  /// The nominal value is the median; each side is uniform, in the logarithm if it has one.
  double draw();
};

/// The values that have a range, among the keys that start with `prefix`.
std::vector<RangedValue> ranged_values(const TechnologyFile& file, std::int64_t seed,
                                       std::string_view prefix = "");

/// The technology, derived; nothing if its values contradict each other.
std::optional<Technology> if_consistent(const Technology& technology);

/// `technology` with the next consistent draw of `ranged`. An InputError names the key "tech".
Technology draw_technology(Technology technology, std::vector<RangedValue>& ranged);

struct Candidate {
  Geometry geometry;
  Outcome outcome;
};

/// Prices every candidate in the same `config.uncertainty.samples` technologies, drawn from the
/// ranges of `file`. Cycles and the Monte Carlo of errors keep their nominal values.
Uncertainty analyse_uncertainty(const std::vector<Candidate>& candidates,
                                const TechnologyFile& file, const Config& config, Metric metric);

/// The first `count` technologies of those draws; the nominal one alone if no value has a range.
std::vector<Technology> sample_technologies(const TechnologyFile& file, const Config& config,
                                            int count);

}  // namespace sortscape
