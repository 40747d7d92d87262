#include "device/confusion.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "device/levels.hpp"

namespace sortscape {
namespace {

constexpr int kPointsPerPiece = 256;
constexpr double kFarTail = 8;  // deviations; the chance beyond is below 1e-15

/// A point of a conductance distribution.
struct Landing {
  double us;
  double chance;
};

/// Adds the part of a log-normal between two standard scores, with `chance` in all.
void add_landings(std::vector<Landing>& landings, double median_us, double spread, double from,
                  double to, double chance) {
  const auto score = [&](int point) {
    return from + (to - from) * (point + 0.5) / kPointsPerPiece;
  };
  const auto density = [&](int point) { return std::exp(-score(point) * score(point) / 2); };
  double total = 0;
  for (int point = 0; point < kPointsPerPiece; ++point) total += density(point);
  for (int point = 0; point < kPointsPerPiece; ++point) {
    landings.push_back(
        {median_us * std::exp(spread * score(point)), chance * density(point) / total});
  }
}

std::vector<Landing> verified_landings(const DeviceTechnology& device, double target_us) {
  const double failure = write_verify(device, target_us).failure;
  const double reach_us = level_us(device, 1, 0) * std::pow(device.pulse_gain, device.pulse_limit);
  const double median_us = std::min(target_us, reach_us);
  const double spread = device.pulse_spread;
  const double low = std::max(std::log1p(-device.tolerance) / spread, -kFarTail);
  const double high = std::min(std::log1p(device.tolerance) / spread, kFarTail);
  const double share_below = normal_cdf(low) / (normal_cdf(low) + normal_cdf(-high));
  std::vector<Landing> landings;
  add_landings(landings, median_us, spread, low, high, 1 - failure);
  add_landings(landings, median_us, spread, low - kFarTail / 2, low, failure * share_below);
  add_landings(landings, median_us, spread, high, high + kFarTail / 2, failure * (1 - share_below));
  return landings;
}

/// Log-uniform within a factor of `spread` either way.
std::vector<Landing> binary_landings(double target_us, double spread) {
  std::vector<Landing> landings(kPointsPerPiece);
  for (int point = 0; point < kPointsPerPiece; ++point) {
    const double power = (2.0 * point + 1) / kPointsPerPiece - 1;
    landings[point] = {target_us * std::pow(spread, power), 1.0 / kPointsPerPiece};
  }
  return landings;
}

/// Midway between the edges of the ranges that neighbouring levels are meant to lie in.
std::vector<double> read_thresholds(const DeviceTechnology& device, int bits) {
  const double above = bits == 1 ? device.off_spread : 1 + device.tolerance;
  const double below = bits == 1 ? 1 / device.on_spread : 1 - device.tolerance;
  std::vector<double> thresholds((1 << bits) - 1);
  for (int level = 0; level + 1 < 1 << bits; ++level) {
    thresholds[level] =
        (level_us(device, bits, level) * above + level_us(device, bits, level + 1) * below) / 2;
  }
  return thresholds;
}

std::vector<double> read_chances(const DeviceTechnology& device,
                                 const std::vector<Landing>& landings,
                                 const std::vector<double>& thresholds) {
  std::vector<double> chances(thresholds.size() + 1);
  for (const Landing& landing : landings) {
    const double noise = std::hypot(device.read_noise * landing.us, device.noise_floor_us);
    double below_last = 0;
    for (std::size_t level = 0; level < thresholds.size(); ++level) {
      const double distance = thresholds[level] - landing.us;
      const bool certain = std::abs(distance) >= kFarTail * noise;
      const double below =
          certain ? static_cast<double>(distance > 0) : normal_cdf(distance / noise);
      chances[level] += landing.chance * (below - below_last);
      below_last = below;
    }
    chances.back() += landing.chance * (1 - below_last);
  }
  return chances;
}

template <typename Weight>
double mean_over_levels(const Confusion& confusion, Weight weight) {
  double sum = 0;
  for (std::size_t written = 0; written < confusion.size(); ++written) {
    for (std::size_t read = 0; read < confusion.size(); ++read) {
      sum += confusion[written][read] * weight(written ^ read);
    }
  }
  return sum / static_cast<double>(confusion.size());
}

}  // namespace

Confusion device_confusion(const DeviceTechnology& device, int bits) {
  const std::vector<double> thresholds = read_thresholds(device, bits);
  Confusion confusion;
  for (int level = 0; level < 1 << bits; ++level) {
    const double target_us = level_us(device, bits, level);
    const double spread = level == 0 ? device.off_spread : device.on_spread;
    const auto landings =
        bits == 1 ? binary_landings(target_us, spread) : verified_landings(device, target_us);
    std::vector<double>& row = confusion.emplace_back(read_chances(device, landings, thresholds));
    for (double& chance : row) chance *= 1 - (device.stuck_on + device.stuck_off);
    row.front() += device.stuck_off;
    row.back() += device.stuck_on;
  }
  return confusion;
}

Confusion flip_confusion(double rate, int bits) {
  const unsigned levels = 1U << bits;
  Confusion confusion(levels, std::vector<double>(levels, 1));
  for (unsigned written = 0; written < levels; ++written) {
    for (unsigned read = 0; read < levels; ++read) {
      for (int bit = 0; bit < bits; ++bit) {
        confusion[written][read] *= (((written ^ read) >> bit) & 1U) != 0 ? rate : 1 - rate;
      }
    }
  }
  return confusion;
}

double bit_error_rate(const Confusion& confusion) {
  const auto wrong_bits = [](std::size_t flipped) { return std::popcount(flipped); };
  return mean_over_levels(confusion, wrong_bits) / std::countr_zero(confusion.size());
}

double cell_error_rate(const Confusion& confusion) {
  return mean_over_levels(confusion, [](std::size_t flipped) { return flipped != 0 ? 1 : 0; });
}

}  // namespace sortscape
