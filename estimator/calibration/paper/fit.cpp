#include "calibration/paper/validate.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "config/technology_file.hpp"
#include "config/units.hpp"

namespace sortscape {
namespace {

struct FreeValue {
  const char* key;
  double start;
  double range_factor;  ///< its range is this factor either way: a guess, since the fit leaves no
                        ///< residual
  const char* fitted_to;
};

constexpr std::array kFreeValues{
    FreeValue{"factor.delay", 1, 1.5, "the bit-slice and multi-level clocks"},
    FreeValue{"factor.sense_delay", 1, 1.5, "the bit-slice and multi-level clocks"},
    FreeValue{"factor.area", 1, 1.5, "the multi-level design's area"},
    FreeValue{"factor.energy", 1, 2, "the multi-level design's power"},
    FreeValue{"device.pulse_gain", 3, 1.25, "the mean pulses and failures at 8 levels"},
    FreeValue{"device.pulse_spread", 0.6, 1.1, "the mean pulses and failures at 8 levels"},
    FreeValue{"device.off_spread", 4, 1.25, "the lowest on/off ratio"},
};
constexpr int kFreeCount = kFreeValues.size();

/// Logarithms: of the free values, or of our figures over the paper's.
using FitVector = Eigen::Matrix<double, kFreeCount, 1>;
using FitMatrix = Eigen::Matrix<double, kFreeCount, kFreeCount>;

const TechnologyKey& free_key(int index) { return *find_technology_key(kFreeValues[index].key); }

double within_limits(int index, double value) {
  return std::clamp(value, free_key(index).min, free_key(index).max);
}

FitVector fit_residuals(PaperBench& bench, const FitVector& logs) {
  for (int i = 0; i < kFreeCount; ++i)
    free_key(i).member(bench.technology) = within_limits(i, std::exp(logs[i]));
  bench.technology = prepare(bench.technology);
  const std::vector<PaperFigure> figures = fitted_figures(bench);
  FitVector residuals;
  // A failure rate can underflow to zero, which has no logarithm.
  for (int i = 0; i < kFreeCount; ++i)
    residuals[i] = std::log(std::max(figures.at(i).ours / figures[i].paper[0], 1e-9));
  return residuals;
}

/// Gauss-Newton with short steps. The damping keeps a value that has lost its effect in place.
FitVector solve_fit(PaperBench& bench) {
  constexpr int kMostSteps = 40;
  constexpr double kNudge = 1e-6;
  constexpr double kDamping = 1e-6;
  constexpr double kLongestStep = 0.5;
  FitVector logs;
  for (int i = 0; i < kFreeCount; ++i) logs[i] = std::log(kFreeValues[i].start);
  for (int step = 0; step < kMostSteps; ++step) {
    const FitVector residuals = fit_residuals(bench, logs);
    if (residuals.norm() < 1e-9) break;
    FitMatrix slopes;
    for (int i = 0; i < kFreeCount; ++i) {
      slopes.col(i) =
          (fit_residuals(bench, logs + kNudge * FitVector::Unit(i)) - residuals) / kNudge;
    }
    const FitMatrix normal =
        slopes.transpose().lazyProduct(slopes) + kDamping * FitMatrix::Identity();
    const FitVector move = normal.ldlt().solve(slopes.transpose().lazyProduct(residuals));
    logs -= move * std::min(1.0, kLongestStep / move.norm());
  }
  return logs;
}

/// Four digits hide the last-bit differences between maths libraries.
double as_written(int index, double value) { return round_value(within_limits(index, value)); }

}  // namespace

PaperFit fit_to_paper(const TechnologyFile& file) {
  PaperBench bench;
  bench.technology = resolve(file);
  const FitVector logs = solve_fit(bench);
  PaperFit fit{
      .part = {.description = fmt::format("Written by `sortscape tech fit {}`", file.name)}};
  for (int i = 0; i < kFreeCount; ++i) {
    const FreeValue& free = kFreeValues[i];
    const double value = as_written(i, std::exp(logs[i]));
    free_key(i).member(bench.technology) = value;
    fit.part.values[free.key] = {
        .value = value,
        .kind = Kind::Fitted,
        .source = fmt::format("fitted to {} in Yu et al., arXiv 2309.10350", free.fitted_to),
        .range = std::array{as_written(i, value / free.range_factor),
                            as_written(i, value * free.range_factor)}};
  }
  bench.technology = prepare(bench.technology);
  fit.validation = {.technology = file.name, .figures = fitted_figures(bench)};
  return fit;
}

}  // namespace sortscape
