#include <algorithm>
#include <cmath>
#include <numeric>

#include "config/technology_file.hpp"
#include "device/confusion.hpp"
#include "device/levels.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

DeviceTechnology paper_device() { return resolve(load_technology("paper")).device; }

struct Written {
  double usiemens;
  int pulses;
  bool failed;
};

/// The write-verify loop, pulse by pulse. The reset state's own spread makes the climb's length
/// round up or down at random.
Written write_by_pulses(const DeviceTechnology& device, double target, Random& random) {
  const double climb =
      std::log(target / level_usiemens(device, 1, 0)) / std::log(device.pulse_gain);
  Written cell{.usiemens = 0, .pulses = static_cast<int>(climb + random.uniform()), .failed = true};
  double least_miss = HUGE_VAL;
  for (; cell.failed && cell.pulses < device.pulse_limit; ++cell.pulses) {
    const double landed = target * std::exp(device.pulse_spread * random.normal());
    const double miss = std::max(std::log(landed / (target * (1 + device.tolerance))),
                                 std::log(target * (1 - device.tolerance) / landed));
    if (miss < least_miss) cell.usiemens = landed;
    least_miss = std::min(least_miss, miss);
    cell.failed = miss > 0;
  }
  return cell;
}

TEST_CASE("the closed forms agree with a simulation of the loop and a noisy read") {
  constexpr int kCells = 32000;
  DeviceTechnology device = paper_device();
  device.pulse_limit = GENERATE(12, 50);  // with 12, nearly half of the writes fail
  const int bits = GENERATE(3, 4);
  const int levels = 1 << bits;
  Random random(bits);
  double pulses = 0;
  double failures = 0;
  double misread = 0;
  for (int i = 0; i < kCells; ++i) {
    const int level = i % levels;
    const auto threshold = [&](int above) {
      return (level_usiemens(device, bits, above - 1) * (1 + device.tolerance) +
              level_usiemens(device, bits, above) * (1 - device.tolerance)) /
             2;
    };
    const Written cell = write_by_pulses(device, level_usiemens(device, bits, level), random);
    const double read = cell.usiemens * (1 + device.read_noise * random.normal()) +
                        device.noise_floor_usiemens * random.normal();
    pulses += cell.pulses;
    failures += cell.failed ? 1 : 0;
    misread += (level > 0 && read < threshold(level)) ||
                       (level + 1 < levels && read > threshold(level + 1))
                   ? 1
                   : 0;
  }
  const auto within_four_deviations = [](double mean) {
    return Approx(mean).margin(4 * std::sqrt(mean));
  };
  CHECK(pulses / kCells == Approx(write_verify_cell(device, bits).pulses).epsilon(0.02));
  CHECK(failures == within_four_deviations(kCells * write_verify_cell(device, bits).failure));
  CHECK(misread ==
        within_four_deviations(kCells * cell_error_rate(device_confusion(device, bits))));
}

TEST_CASE("binary cells are exact, and each further bit costs accuracy") {
  const DeviceTechnology device = paper_device();
  CHECK(bit_error_rate(device_confusion(device, 1)) == 0);
  for (int bits = 2; bits <= 5; ++bits) {
    CHECK(bit_error_rate(device_confusion(device, bits)) >
          bit_error_rate(device_confusion(device, bits - 1)));
  }
}

TEST_CASE("a read path's misreads add to those of the cells") {
  const int bits = GENERATE(1, 2, 4);
  const Confusion exact = flip_confusion(0, bits);
  CHECK(cell_error_rate(with_misreads(exact, 0.01)) == Approx(0.01));
  for (const Confusion& cells : {exact, device_confusion(paper_device(), bits)}) {
    CHECK(bits * bit_error_rate(with_misreads(cells, 0.01)) ==
          Approx(with_misread_bits(bits * bit_error_rate(cells), bits, 0.01)).epsilon(0.02));
  }
}

TEST_CASE("stuck cells misread the other level") {
  DeviceTechnology device = paper_device();
  device.stuck_on = 0.1;
  device.stuck_off = 0.02;
  const Confusion confusion = device_confusion(device, 1);
  CHECK(confusion[0][1] == Approx(0.1));
  CHECK(confusion[1][0] == Approx(0.02));
}

TEST_CASE("a row of the matrix is a distribution at the limits of every device value") {
  const Technology paper = resolve(load_technology("paper"));
  for (const TechnologyKey& key : technology_keys()) {
    if (!key.name.starts_with("device.") || key.name.ends_with("resistance")) continue;
    for (const double value : {key.min, key.max}) {
      Technology technology = paper;
      key.member(technology) = value;
      for (const std::vector<double>& row : device_confusion(technology.device, 2)) {
        CAPTURE(key.name, value);
        CHECK(std::accumulate(row.begin(), row.end(), 0.0) == Approx(1));
        CHECK(*std::min_element(row.begin(), row.end()) >= 0);
      }
    }
  }
}

}  // namespace
}  // namespace sortscape
