#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "model/metrics.hpp"
#include "model/notices.hpp"

namespace sortscape {

/// The 5th and 95th percentile of each metric over sampled technologies.
struct Band {
  Metrics low{};
  Metrics high{};
};

/// One metric with one technology value at each end of its range, and all others nominal.
struct Sensitivity {
  std::string key;
  double at_low = 0;
  double at_high = 0;
};

struct Contender {
  std::string label;
  Metrics nominal{};
  Band band{};
  double first_share = 0;  ///< the share of samples in which it beats the other contenders
  std::optional<std::array<double, 2>> lead{};  ///< percentiles of the first's metric over its own
};

struct Uncertainty {
  int samples = 0;
  Metric metric = Metric::Fom;               ///< what "first" and the sensitivities are about
  std::vector<Contender> contenders{};       ///< the leading designs, nominally best first
  std::vector<Sensitivity> sensitivities{};  ///< of the first contender, widest swing first
  Notices warnings{};
};

}  // namespace sortscape
