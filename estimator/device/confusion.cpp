#include "device/confusion.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>
#include <utility>

#include "device/levels.hpp"

namespace sortscape {
namespace {

constexpr int kBinaryPoints = 256;
constexpr int kWindowPoints = 48;
constexpr int kMissPoints = 32;
constexpr double kFarTail = 8;     // deviations; the chance beyond is below 1e-15
constexpr double kMissDecay = 20;  // misses are followed until they are e^-20 as likely

/// A point of a conductance distribution.
struct Landing {
  double usiemens;
  double chance;
};

double normal_density(double z) { return std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi); }

/// Where write-verify leaves a cell. Scores are those of a pulse's log-normal landing.
std::vector<Landing> verified_landings(const DeviceTechnology& device, double target_usiemens) {
  const WriteVerify writing = write_verify(device, target_usiemens);
  const double reach =
      level_usiemens(device, 1, 0) * std::pow(device.pulse_gain, device.pulse_limit);
  const auto at_score = [&](double score) {
    return std::min(target_usiemens, reach) * std::exp(device.pulse_spread * score);
  };
  const double low = std::max(std::log1p(-device.tolerance) / device.pulse_spread, -kFarTail);
  const double high = std::min(std::log1p(device.tolerance) / device.pulse_spread, kFarTail);

  std::vector<Landing> landings;
  double total = 0;
  for (int point = 0; point < kWindowPoints; ++point) {
    const double score = std::lerp(low, high, (point + 0.5) / kWindowPoints);
    total += landings.emplace_back(Landing{at_score(score), normal_density(score)}).chance;
  }
  for (Landing& landing : landings) landing.chance *= (1 - writing.failure) / total;

  // The loop steers towards its window, so a write that gives up ends as near as its nearest pulse.
  const double tries = std::max(1.0, device.pulse_limit - writing.climb);
  const auto outside = [&](double by) { return normal_cdf(low - by) + normal_cdf(-high - by); };
  const double missing = outside(0);
  const double decay = tries * (normal_density(low) + normal_density(high)) / missing;
  const double step = std::min(kFarTail / 2, kMissDecay / decay) / kMissPoints;
  double left = writing.failure;
  for (int point = 1; point <= kMissPoints; ++point) {
    const double beyond = point < kMissPoints
                              ? writing.failure * std::pow(outside(point * step) / missing, tries)
                              : 0;
    const double by = (point - 0.5) * step;
    const double below = 1 / (1 + normal_density(high + by) / normal_density(low - by));
    landings.push_back({at_score(low - by), (left - beyond) * below});
    landings.push_back({at_score(high + by), (left - beyond) * (1 - below)});
    left = beyond;
  }
  return landings;
}

/// Log-uniform within a factor of `spread` either way.
std::vector<Landing> binary_landings(double target_usiemens, double spread) {
  std::vector<Landing> landings(kBinaryPoints);
  for (int point = 0; point < kBinaryPoints; ++point) {
    const double power = (2.0 * point + 1) / kBinaryPoints - 1;
    landings[point] = {target_usiemens * std::pow(spread, power), 1.0 / kBinaryPoints};
  }
  return landings;
}

/// Midway between the edges of the ranges that neighbouring levels are meant to lie in.
std::vector<double> read_thresholds(const DeviceTechnology& device, int bits) {
  const double above = bits == 1 ? device.off_spread : 1 + device.tolerance;
  const double below = bits == 1 ? 1 / device.on_spread : 1 - device.tolerance;
  std::vector<double> thresholds((1 << bits) - 1);
  for (int level = 0; level + 1 < 1 << bits; ++level) {
    thresholds[level] = std::midpoint(level_usiemens(device, bits, level) * above,
                                      level_usiemens(device, bits, level + 1) * below);
  }
  return thresholds;
}

std::vector<double> modelled_reads(const DeviceTechnology& device, int bits, int level,
                                   const std::vector<double>& thresholds) {
  const double target = level_usiemens(device, bits, level);
  const double spread = level == 0 ? device.off_spread : device.on_spread;
  const double drift = device.drift_spread * std::log1p(device.age_s / device.drift_onset_s);
  const double relative_noise = std::hypot(device.read_noise, drift);
  std::vector<double> chances(thresholds.size() + 1);
  for (const auto& [usiemens, chance] :
       bits == 1 ? binary_landings(target, spread) : verified_landings(device, target)) {
    const double noise = std::hypot(relative_noise * usiemens, device.noise_floor_usiemens);
    auto next = std::upper_bound(thresholds.begin(), thresholds.end(), usiemens - kFarTail * noise);
    double below_last = 0;
    for (; next != thresholds.end() && *next < usiemens + kFarTail * noise; ++next) {
      const double below = normal_cdf((*next - usiemens) / noise);
      chances[next - thresholds.begin()] += chance * (below - below_last);
      below_last = below;
    }
    chances[next - thresholds.begin()] += chance * (1 - below_last);
  }
  return chances;
}

std::vector<double> measured_reads(const DeviceTechnology& device, int bits, int level) {
  const MeasuredWidth& width = device.measured->widths.at(bits - 1);
  const MeasuredLevel& written = width.levels[level];
  const std::vector<double> quantiles =
      quantiles_at(device.measured->ages_s, written, device.age_s);
  std::vector<double> chances;
  double below_last = 0;
  for (const double threshold : width.thresholds_usiemens) {
    const double unscaled =
        std::lerp(written.median_usiemens, threshold, 1 / device.measured_spread);
    const double below = chance_of_log_odds(log_odds_below(quantiles, unscaled));
    chances.push_back(below - below_last);
    below_last = below;
  }
  chances.push_back(1 - below_last);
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
    std::vector<double>& row =
        confusion.emplace_back(device.measured ? measured_reads(device, bits, level)
                                               : modelled_reads(device, bits, level, thresholds));
    for (double& chance : row) chance *= 1 - (device.stuck_on + device.stuck_off);
    row.front() += device.stuck_off;
    row.back() += device.stuck_on;
  }
  return confusion;
}

Confusion with_misreads(const Confusion& cells, double misread) {
  const auto levels = static_cast<double>(cells.size());
  const double crossing = std::min(0.5, misread * levels / (2 * (levels - 1)));
  Confusion seen = cells;
  for (std::size_t written = 0; written < cells.size(); ++written) {
    for (std::size_t upper = 1; upper < cells.size(); ++upper) {
      const double rising = crossing * (cells[written][upper - 1] - cells[written][upper]);
      seen[written][upper - 1] -= rising;
      seen[written][upper] += rising;
    }
  }
  return seen;
}

double wrong_bits_per_cell(const DeviceTechnology& device, int bits) {
  // Most technologies of a sweep, or of an uncertainty analysis, share their device with the last.
  struct Known {
    DeviceTechnology device;
    double wrong_bits;
  };
  thread_local std::array<std::optional<Known>, kMaxBitsPerDigit + 1> last;
  std::optional<Known>& known = last.at(bits);
  if (!known || known->device != device)
    known = Known{device, bits * bit_error_rate(device_confusion(device, bits))};
  return known->wrong_bits;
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

namespace {

/// The written level takes whatever chance the others leave, so that no error means no change.
std::uint64_t draw_level(const std::vector<double>& chances, std::uint64_t written, double draw) {
  if (draw >= 1 - chances[written]) return written;
  for (std::uint64_t level = 0; level < chances.size(); ++level) {
    if (level == written) continue;
    draw -= chances[level];
    if (draw < 0) return level;
  }
  return written;
}

}  // namespace

CellErrors::CellErrors(std::vector<int> widths, const DeviceOptions& options,
                       const DeviceTechnology& device, double misread)
    : widths_(std::move(widths)) {
  double wrong_bits = 0;
  for (const int bits : widths_) {
    Confusion& confusion = confusions_.at(bits);
    if (confusion.empty()) {
      confusion = options.bit_error_rate ? flip_confusion(*options.bit_error_rate, bits)
                                         : with_misreads(device_confusion(device, bits), misread);
    }
    wrong_bits += bits * sortscape::bit_error_rate(confusion);
  }
  bit_error_rate_ = options.bit_error_rate.value_or(
      wrong_bits / std::accumulate(widths_.begin(), widths_.end(), 0));
}

void CellErrors::corrupt(std::vector<std::uint64_t>& stored, Random& random) const {
  for (std::uint64_t& number : stored) {
    int shift = 0;
    for (auto bits = widths_.rbegin(); bits != widths_.rend(); shift += *bits++) {
      const std::uint64_t written = (number >> shift) & low_bits(*bits);
      const std::uint64_t read = draw_level(confusions_[*bits][written], written, random.uniform());
      number ^= (written ^ read) << shift;
    }
  }
}

}  // namespace sortscape
