#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "config/technology_file.hpp"
#include "data/loaded.hpp"
#include "model/design.hpp"
#include "model/notices.hpp"

namespace sortscape {

/// A config with all that it names read in.
struct Point {
  Config config{};             ///< its design is canonical
  TechnologyFile tech_file{};  ///< with the config's overrides
  Technology technology{};
  Loaded loaded{};  ///< the first trial
  Geometry geometry{};
  Notices warnings{};
};

/// Refuses a design that does not fit the workload. Whether the technology can build it is left
/// to `evaluate`: a tree or a trace needs no technology.
Point load_point(const Config& config);
/// The same for a loop over designs, which may start from one that cannot be built.
Point load_without_design(Config config);

/// Throws an InputError, at the key to change, if `check_design` finds a limit broken.
void require_buildable(const Geometry& geometry, const Technology* technology,
                       const Config& config);

/// The numbers of a point whose job is one sort; an InputError for a job of many.
const Numbers& single_sort(const Point& point);

/// Says what of a config one sort on faultless cells leaves out.
Notices one_sort_warnings(const Config& config);

/// The technology values that the config sets, and that its cells take no notice of.
Notices idle_values(const Config& config, const DeviceTechnology& device);

/// If the config states a job that writes, and that wears the cells out within a year.
Notices wear_warnings(const Config& config, const Metrics& metrics, const Technology& technology);

/// Why a comparison of different sorters or memories in this technology would not be fair.
Notices comparison_warnings(const std::string& name, const Technology& technology);

}  // namespace sortscape
