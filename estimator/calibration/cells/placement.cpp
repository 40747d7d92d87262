#include "calibration/cells/measure.hpp"

#include <cmath>
#include <numeric>

#include "device/levels.hpp"

namespace sortscape {
namespace {

constexpr int kThresholdsTried = 200;

/// The best threshold between two levels, and the share of each that crosses it, added up.
struct Boundary {
  double usiemens = 0;
  double crossing = HUGE_VAL;
};

Boundary best_boundary(const std::vector<double>& lower, const std::vector<double>& upper) {
  const double from = lower[lower.size() / 2];
  const double to = upper[upper.size() / 2];
  Boundary best;
  double last_as_good = 0;
  for (int step = 1; step < kThresholdsTried; ++step) {
    const double at = std::lerp(from, to, static_cast<double>(step) / kThresholdsTried);
    const double crossing = chance_of_log_odds(-log_odds_below(lower, at)) +
                            chance_of_log_odds(log_odds_below(upper, at));
    if (crossing < best.crossing) best = {at, crossing};
    if (crossing == best.crossing) last_as_good = at;
  }
  return {std::midpoint(best.usiemens, last_as_good), best.crossing};
}

/// The best run of levels of some length that ends in one candidate.
struct Chain {
  double crossing = HUGE_VAL;
  std::size_t previous = 0;
};

}  // namespace

// A cell is misread when it crosses one of its own two thresholds, so the errors are a sum over
// pairs of neighbours, and a shortest path gives the exact optimum.
std::vector<MeasuredWidth> place_levels(const std::vector<MeasuredLevel>& candidates,
                                        const std::vector<double>& ages_s, double age_s, int bits) {
  const std::size_t count = candidates.size();
  std::vector<std::vector<double>> quantiles;
  std::vector<std::vector<Boundary>> boundaries(count);  // [upper][lower]
  for (std::size_t upper = 0; upper < count; ++upper) {
    quantiles.push_back(quantiles_at(ages_s, candidates[upper], age_s));
    for (std::size_t lower = 0; lower < upper; ++lower)
      boundaries[upper].push_back(best_boundary(quantiles[lower], quantiles[upper]));
  }

  std::vector chains(std::size_t{1} << bits, std::vector<Chain>(count));  // [top level][candidate]
  chains[0].assign(count, {.crossing = 0});
  for (std::size_t level = 1; level < chains.size(); ++level) {
    for (std::size_t upper = level; upper < count; ++upper) {
      for (std::size_t lower = 0; lower < upper; ++lower) {
        const double sum = chains[level - 1][lower].crossing + boundaries[upper][lower].crossing;
        if (sum < chains[level][upper].crossing) chains[level][upper] = {sum, lower};
      }
    }
  }

  std::vector<MeasuredWidth> widths(bits);
  for (int width = 1; width <= bits; ++width) {
    const std::size_t top = (std::size_t{1} << width) - 1;
    std::size_t at = count - 1;
    for (std::size_t other = count; other-- > 0;) {
      if (chains[top][other].crossing < chains[top][at].crossing) at = other;
    }
    auto& [levels, thresholds] = widths[width - 1];
    levels.resize(top + 1);
    thresholds.resize(top);
    for (std::size_t level = top; level > 0; at = chains[level--][at].previous) {
      levels[level] = candidates[at];
      thresholds[level - 1] = boundaries[at][chains[level][at].previous].usiemens;
    }
    levels[0] = candidates[at];
  }
  return widths;
}

}  // namespace sortscape
