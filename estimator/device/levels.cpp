#include "device/levels.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sortscape {

double level_us(const DeviceTechnology& device, int bits, int level) {
  const double off = 1e3 / device.off_kohm;
  const double on = 1e3 / device.on_kohm;
  const double share = static_cast<double>(level) / ((1 << bits) - 1);
  return off + (on - off) * std::pow(share, device.level_exponent);
}

double lowest_on_off_ratio(const DeviceTechnology& device) {
  return device.off_kohm / device.on_kohm / (device.on_spread * device.off_spread);
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

WriteVerify write_verify(const DeviceTechnology& device, double target_us) {
  const double rise = std::log(target_us / level_us(device, 1, 0));
  const double climb = std::min(rise / std::log(device.pulse_gain), device.pulse_limit);
  const double hit = normal_cdf(std::log1p(device.tolerance) / device.pulse_spread) -
                     normal_cdf(std::log1p(-device.tolerance) / device.pulse_spread);
  const double failure = std::pow(1 - hit, device.pulse_limit - climb);
  return {.pulses = climb + (1 - failure) / hit, .failure = failure};
}

WriteVerify write_verify_cell(const DeviceTechnology& device, int bits) {
  if (bits == 1) return {.pulses = 0.5};
  const int levels = 1 << bits;
  WriteVerify mean;
  for (int level = 0; level < levels; ++level) {
    const WriteVerify one = write_verify(device, level_us(device, bits, level));
    mean.pulses += one.pulses / levels;
    mean.failure += one.failure / levels;
  }
  return mean;
}

}  // namespace sortscape
