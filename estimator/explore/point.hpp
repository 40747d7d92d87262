#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "config/technology_file.hpp"
#include "data/loaded.hpp"
#include "model/design.hpp"

namespace sortscape {

/// A config with all that it names read in.
struct Point {
  Config config{};             ///< its design is canonical
  TechnologyFile tech_file{};  ///< with the config's overrides
  Technology technology{};
  Loaded loaded{};  ///< the first trial
  Geometry geometry{};
  Warnings warnings{};
};

/// Refuses a design that does not fit the workload. Whether the technology can build it is left
/// to `evaluate`: a tree or a trace needs no technology.
Point load_point(const Config& config);
Point load_point(const std::filesystem::path& path, const std::vector<std::string>& overrides);

/// The numbers of a point whose job is one sort; an InputError for a job of many.
const Numbers& single_sort(const Point& point);

/// Says what of a config one sort on faultless cells leaves out.
Warnings one_sort_warnings(const Config& config);

/// `file` with the config's overrides.
TechnologyFile with_overrides(TechnologyFile file, const Config& config);

/// Checks `technology` and works out what follows from its values.
Technology prepare(Technology technology);

/// The rows of the largest sort.
int rows_needed(const Loaded& loaded);

}  // namespace sortscape
