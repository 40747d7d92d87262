#include "explore/paper/published.hpp"

namespace sortscape::published {

std::vector<PublishedPoint> points_for(const Workload& workload) {
  using enum Metric;
  if (workload.distribution != "random" || workload.count != 1024 ||
      workload.format != NumberFormat{} || workload.take != 0)
    return {};
  return {{"Paper: bit-slice",
           {{Throughput, kBitSliceThroughput},
            {Frequency, kBitSliceMhz},
            {CyclesPerNumber, kBitSliceMhz / kBitSliceThroughput}}},
          {"Paper: multi-level",
           {{Throughput, kMultiLevelThroughput},
            {Frequency, kMultiLevelMhz},
            {CyclesPerNumber, kMultiLevelMhz / kMultiLevelThroughput},
            {Area, kMultiLevelThroughput * 1e-3 / kMultiLevelAreaEfficiency},
            {Power, kMultiLevelMw},
            {AreaEfficiency, kMultiLevelAreaEfficiency},
            {EnergyEfficiency, kMultiLevelEnergyEfficiency},
            {Fom, kMultiLevelFom}}},
          {"Paper: merge sorter",
           {{Throughput, kMergeThroughput},
            {Frequency, kMergeMhz},
            {Area, kMergeMm2},
            {Power, kMergeThroughput / kMergeEnergyEfficiency},
            {EnergyEfficiency, kMergeEnergyEfficiency}}}};
}

}  // namespace sortscape::published
