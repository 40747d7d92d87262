#include "calibration/cells/sample.hpp"

#include <algorithm>
#include <cmath>

#include "device/levels.hpp"

namespace sortscape {
namespace {

constexpr int kPointsPerCode = 16;
constexpr double kReadsOfTailScale = 20;  // give the scale to about a quarter
constexpr double kReadsOfTailStart = 5;

/// The quantiles at log-odds 0, -1, ..., -reach of a sorted sample.
std::vector<double> lower_quantiles(const ReadSample& sample, int reach) {
  const double total = total_weight(sample);
  const auto quantile = [&](double chance) {
    double below = 0;
    for (const WeightedRead& read : sample) {
      below += read.weight;
      if (below >= chance * total) return read.usiemens;
    }
    return sample.back().usiemens;
  };

  const double outer = std::min(0.25, kReadsOfTailScale / total);
  const double outer_edge = quantile(outer);
  double scale = 0;
  for (const WeightedRead& read : sample)
    scale += read.weight * std::max(0.0, outer_edge - read.usiemens) / (outer * total);
  const double start = std::min(0.25, kReadsOfTailStart / total);
  const double start_edge = quantile(start);

  std::vector<double> quantiles;
  for (int step = 0; step < reach; ++step) {
    const double chance = chance_of_log_odds(-step);
    const double seen = quantile(chance);
    quantiles.push_back(
        chance < start ? std::min(seen, start_edge - scale * std::log(start / chance)) : seen);
  }
  quantiles.push_back(quantiles.back() - scale);  // the last gap carries the scale beyond the table
  return quantiles;
}

}  // namespace

double total_weight(const ReadSample& sample) {
  double total = 0;
  for (const WeightedRead& read : sample) total += read.weight;
  return total;
}

double sample_mean(const ReadSample& sample) {
  double sum = 0;
  for (const WeightedRead& read : sample) sum += read.weight * read.usiemens;
  return sum / total_weight(sample);
}

void condense(ReadSample& sample) {
  std::stable_sort(sample.begin(), sample.end(), [](const WeightedRead& a, const WeightedRead& b) {
    return a.usiemens < b.usiemens;
  });
  ReadSample distinct;
  for (const WeightedRead& read : sample) {
    if (distinct.empty() || distinct.back().usiemens != read.usiemens)
      distinct.push_back({read.usiemens, 0});
    distinct.back().weight += read.weight;
  }
  sample = std::move(distinct);
}

std::vector<double> sample_quantiles(const ReadSample& sample, double step_usiemens, int reach) {
  const int points = step_usiemens > 0 ? kPointsPerCode : 1;
  ReadSample spread;
  for (const WeightedRead& read : sample) {
    for (int point = 0; point < points; ++point) {
      spread.push_back(
          {read.usiemens + step_usiemens * ((point + 0.5) / points - 0.5), read.weight / points});
    }
  }
  condense(spread);
  std::vector<double> quantiles = lower_quantiles(spread, reach);
  std::reverse(quantiles.begin(), quantiles.end());

  std::reverse(spread.begin(), spread.end());
  for (WeightedRead& read : spread) read.usiemens = -read.usiemens;
  const std::vector<double> mirrored = lower_quantiles(spread, reach);
  for (int step = 1; step <= reach; ++step) quantiles.push_back(-mirrored[step]);
  return quantiles;
}

}  // namespace sortscape
