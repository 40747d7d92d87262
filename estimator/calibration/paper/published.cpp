#include "calibration/paper/published.hpp"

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

std::vector<Reference> reference_sorters() {
  using enum Metric;
  constexpr double kCountingUs = 5;  // the middle of 4 to 6
  constexpr double kCountingMw = 1.6;
  return {{"paper-merge",
           "paper's merge sorter",
           "1024 x 32 bits; worked back from the ratios of arXiv 2309.10350, and rough",
           {kMergeFigures.begin(), kMergeFigures.end()},
           1024,
           32},
          {"counting",
           "counting sorter, 90 nm",
           "1024 x 10 bits in 4 to 6 µs, taken as 5; doi 10.1109/TVLSI.2017.2661746",
           {{Frequency, 500},
            {Throughput, 1024 / kCountingUs},
            {Power, kCountingMw},
            {EnergyEfficiency, 1024 / (kCountingMw * kCountingUs)}},
           1024,
           10},
          {"gpu",
           "Onesweep, A100 GPU",
           "256M x 32 bits; says nothing of small sorts; arXiv 2206.01784",
           {{Throughput, 29'400}},
           std::int64_t{1} << 28,
           32}};
}

}  // namespace sortscape::published
