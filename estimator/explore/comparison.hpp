#pragma once

#include <array>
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
  std::optional<double> fom_ratio{};
  std::optional<std::array<double, 2>> fom_ratio_interval{};  ///< 5 to 95%, on request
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

/// The design beside the designs of `others`, bts, column-skip and merge, all on its workload and
/// in its technology; the paper's merge sorter; and with `with_host`, this machine's std::sort.
Comparison compare_sorters(const Config& config, const std::vector<Config>& others, bool with_host);

}  // namespace sortscape
