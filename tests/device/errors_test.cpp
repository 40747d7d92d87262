#include "sorters/errors.hpp"

#include <algorithm>
#include <bit>

#include "config/technology_file.hpp"
#include "device/confusion.hpp"
#include "device/disorder.hpp"
#include "explore/point.hpp"
#include "sorters/simulate.hpp"
#include "sorters/tns/geometry.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

Numbers drawn_numbers(int bits, int count, std::uint64_t seed = 1) {
  Numbers numbers{.format = {.bits = bits}, .stored = std::vector<std::uint64_t>(count)};
  Random random(seed);
  for (std::uint64_t& number : numbers.stored) number = random.next() & low_bits(bits);
  return numbers;
}

std::vector<int> widths_of(const TnsDesign& design, NumberFormat format, Order order) {
  return StoredCells({design, format, order}).widths();
}

Accuracy paper_accuracy(const TnsDesign& design, const Numbers& numbers,
                        const DeviceOptions& options) {
  return sort_with_errors(design, {numbers}, options, prepare(resolve(load_technology("paper"))));
}

TEST_CASE("cells follow the slices") {
  using Widths = std::vector<int>;
  CHECK(widths_of({.bits_per_digit = 3}, {.bits = 8}, Order::Ascending) == Widths{2, 3, 3});
  CHECK(widths_of({.slices = {2, 6}, .bits_per_digit = 4}, {.bits = 8}, Order::Ascending) ==
        Widths{2, 2, 4});
  CHECK(widths_of({.bits_per_digit = 4}, {Encoding::SignMagnitude, 8}, Order::Magnitude) ==
        Widths{1, 3, 4});
  CHECK(widths_of({.bits_per_digit = 4, .cells = Cells::Pseudo}, {.bits = 8}, Order::Ascending) ==
        Widths(8, 1));
}

TEST_CASE("bits flip at the rate that is reported") {
  const DeviceOptions options =
      GENERATE(DeviceOptions{.bit_error_rate = 0.05}, DeviceOptions{.bit_error_rate = 1},
               DeviceOptions{.errors = true});
  const CellErrors errors(std::vector(16, 4), options, resolve(load_technology("paper")).device);
  const Numbers clean = drawn_numbers(64, 4000);
  std::vector<std::uint64_t> seen = clean.stored;
  Random random(2);
  errors.corrupt(seen, random);
  double flips = 0;
  for (std::size_t i = 0; i < seen.size(); ++i) flips += std::popcount(seen[i] ^ clean.stored[i]);
  CHECK(flips / (64 * 4000) == Approx(errors.bit_error_rate()).epsilon(0.05));
}

TEST_CASE("disorder matches a count over all pairs") {
  for (int seed = 0; seed < 50; ++seed) {
    std::vector<std::uint64_t> output = drawn_numbers(4, 40, seed).stored;
    std::vector<std::uint64_t> truth = output;
    std::sort(truth.begin(), truth.end());
    output.resize(1 + seed % 40);
    Disorder counted;
    std::vector<std::uint64_t> wanted(truth.begin(), truth.begin() + output.size());
    for (std::size_t i = 0; i < output.size(); ++i) {
      counted.misplaced += output[i] != truth[i] ? 1 : 0;
      for (std::size_t j = 0; j < i; ++j) {
        counted.pairs += output[j] != output[i] ? 1 : 0;
        counted.inversions += output[j] > output[i] ? 1 : 0;
      }
      if (const auto found = std::find(wanted.begin(), wanted.end(), output[i]);
          found != wanted.end())
        wanted.erase(found);
    }
    Disorder disorder;
    disorder.add(output, truth);
    CHECK(disorder.misplaced == counted.misplaced);
    CHECK(disorder.pairs == counted.pairs);
    CHECK(disorder.inversions == counted.inversions);
    CHECK(disorder.recalled == output.size() - wanted.size());
  }
}

TEST_CASE("a rate of zero, binary cells and pseudo digits give exactly the clean sort") {
  const auto [design, options] = GENERATE(table<TnsDesign, DeviceOptions>({
      {TnsDesign{.bits_per_digit = 4}, DeviceOptions{.bit_error_rate = 0}},
      {TnsDesign{}, DeviceOptions{.errors = true}},
      {TnsDesign{.bits_per_digit = 4, .cells = Cells::Pseudo}, DeviceOptions{.errors = true}},
  }));
  const Numbers numbers = drawn_numbers(8, 200);
  const Accuracy accuracy = paper_accuracy(design, numbers, options);
  CHECK(accuracy.misplaced_fraction.high == 0);
  CHECK(accuracy.kendall_tau.low == 1);
  CHECK(accuracy.recall.low == 1);
  CHECK(accuracy.cycles.value == FastEngine(numbers).simulate(design).cycles);
}

TEST_CASE("flipping every bit reverses the sort") {
  Numbers numbers = drawn_numbers(32, 100);
  numbers.take = 10;
  const Accuracy accuracy = paper_accuracy({}, numbers, {.bit_error_rate = 1});
  CHECK(accuracy.kendall_tau.value == -1);
  CHECK(accuracy.recall.value == 0);
  CHECK(accuracy.misplaced_fraction.value == 1);
}

TEST_CASE("errors are seeded, and intervals narrow with the trials") {
  const Numbers numbers = drawn_numbers(12, 128);
  const auto tau = [&](int bits, std::int64_t trials, std::int64_t seed) {
    return paper_accuracy({.bits_per_digit = bits}, numbers,
                          {.errors = true, .trials = trials, .seed = seed})
        .kendall_tau;
  };
  const Interval few = tau(4, 16, 1);
  const Interval many = tau(4, 256, 1);
  CHECK(few.value == tau(4, 16, 1).value);
  CHECK(few.value != tau(4, 16, 2).value);
  CHECK(many.high - many.low < (few.high - few.low) / 2);
  CHECK(many.high < tau(3, 256, 1).low);
  CHECK(tau(4, 1, 1).low == -1);
}

}  // namespace
}  // namespace sortscape
