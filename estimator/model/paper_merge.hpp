#pragma once

#include <array>
#include <utility>

#include "model/metrics.hpp"

namespace sortscape {

/// The merge sorter that Yu et al. compare with, on 1024 numbers of 32 bits. They give its clock;
/// the rest is rough, worked back from their ratios of 7.70, 4.76 and 183.5.
inline constexpr std::array<std::pair<Metric, double>, 4> kPaperMerge{{
    {Metric::Frequency, 1000},
    {Metric::Throughput, 27.0},
    {Metric::Area, 0.34},
    {Metric::EnergyEfficiency, 0.21},
}};

}  // namespace sortscape
