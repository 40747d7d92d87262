#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "model/metrics.hpp"

namespace sortscape {

/// The design's advantage over a rival: above 1, the design is better.
struct Advantage {
  std::optional<double> speed_up{};
  std::optional<double> energy_efficiency_gain{};
  std::optional<double> area_reduction{};
};

struct Rival {
  std::string name{};
  std::string label{};
  std::string basis{};  ///< "modelled", "published" or "measured"
  Metrics metrics{};
  std::vector<Metric> shown{};  ///< the metrics that it has
  Advantage advantage{};
};

struct Comparison {
  Config config{};  ///< its design is canonical
  std::string workload{};
  std::string technology{};
  std::vector<Rival> sorters{};  ///< the design first
  Warnings warnings{};
};

/// The design beside bts, column-skip and merge, on its workload and in its technology; the
/// paper's merge sorter; and with `with_host`, this machine's std::sort.
Comparison compare_sorters(const Config& config, bool with_host);

}  // namespace sortscape
