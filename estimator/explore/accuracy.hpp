#pragma once

#include <vector>

#include "config/technology_file.hpp"
#include "model/accuracy.hpp"
#include "model/design.hpp"
#include "model/numbers.hpp"

namespace sortscape {

/// The Monte Carlo of device errors in one technology. Its values are those of the nominal device.
/// Its intervals also cover a good and a bad one: the 5th and the 95th percentile, by expected
/// errors, of devices drawn from the ranges of the `device.` values.
class AccuracyStudy {
 public:
  /// `nominal` is `file`, derived.
  AccuracyStudy(const TechnologyFile& file, Technology nominal, const DeviceOptions& options);

  Accuracy run(const Geometry& geometry, const std::vector<Numbers>& sorts) const;

 private:
  Technology nominal_;
  DeviceOptions options_;
  std::vector<Technology> drawn_;
};

}  // namespace sortscape
