#pragma once

#include <array>
#include <utility>
#include <vector>

#include "model/sweep_summary.hpp"
#include "model/workload.hpp"

// Figures of Yu et al., arXiv 2309.10350, for 1024 random unsigned 32-bit numbers.
namespace sortscape::published {

inline constexpr double kBitSliceThroughput = 208.14;
inline constexpr double kBitSliceMhz = 370;

// Its speed-ups over the merge sorter, 6.91 and 7.70, give the multi-level throughput.
inline constexpr double kMultiLevelThroughput = 6.91 / 7.70 * kBitSliceThroughput;
inline constexpr double kMultiLevelMhz = 312;
inline constexpr double kMultiLevelAreaEfficiency = 2.5779;
inline constexpr double kMultiLevelEnergyEfficiency = 39.128;
inline constexpr double kMultiLevelFom = 18347;
inline constexpr double kMultiLevelMm2 = kMultiLevelThroughput * 1e-3 / kMultiLevelAreaEfficiency;
// Its energy efficiency implies 4.77 mW, and its FoM 4.90 mW.
inline constexpr double kMultiLevelMw = 4.84;

// Of all its TNS designs.
inline constexpr std::array<double, 2> kClockRangeMhz{312, 435};

// Its best design, by the abstract of the journal version.
inline constexpr double kAreaEfficiencyOverMerge = 32.46;

// Column skipping at k=2 over bit traversal, from the abstract of arXiv 2202.10424: 4.08 times the
// speed, at 3.14 times the area efficiency and 3.39 times the energy efficiency.
inline constexpr double kColumnSkipArea = 4.08 / 3.14;
inline constexpr double kColumnSkipPower = 4.08 / 3.39;

// Weak: derived from its ratios of 7.70 in speed, 4.76 in area and 183.5 in energy.
inline constexpr double kMergeMhz = 1000;
inline constexpr double kMergeThroughput = 27.0;
inline constexpr double kMergeMm2 = 0.34;
inline constexpr double kMergeEnergyEfficiency = 0.21;
inline constexpr std::array kMergeFigures{
    std::pair{Metric::Frequency, kMergeMhz}, std::pair{Metric::Throughput, kMergeThroughput},
    std::pair{Metric::Area, kMergeMm2},
    std::pair{Metric::EnergyEfficiency, kMergeEnergyEfficiency}};

/// The designs above if this is their workload; otherwise none.
std::vector<PublishedPoint> points_for(const Workload& workload);

/// A sorter whose figures were published, for a job and a process of its own.
struct Reference {
  const char* name;
  const char* label;
  const char* note;  ///< its job and its source
  std::vector<std::pair<Metric, double>> figures;
  std::int64_t rows;
  int bits;
};

/// The paper's merge sorter first.
std::vector<Reference> reference_sorters();

}  // namespace sortscape::published
