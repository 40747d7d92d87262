#include "sorters/errors.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>

#include "device/confusion.hpp"
#include "device/disorder.hpp"
#include "device/line.hpp"
#include "sorters/keys.hpp"
#include "sorters/simulate.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

// Keeps the errors apart from a workload that has the same seed.
constexpr std::uint64_t kFirstErrorStream = std::uint64_t{1} << 48;

/// Welford's running mean and variance.
class TrialMean {
 public:
  void add(double sample) {
    const double step = sample - mean_;
    mean_ += step / ++count_;
    squares_ += step * (sample - mean_);
  }

  /// Student's 95% interval, cut to the possible values. One trial rules none of them out;
  /// where they have no end, it gives just its own value.
  Interval interval(double least, double most) const {
    if (count_ < 2)
      return std::isinf(most) ? Interval{mean_, mean_, mean_} : Interval{mean_, least, most};
    const double t = boost::math::quantile(boost::math::students_t(count_ - 1), 0.975);
    const double half = t * std::sqrt(squares_ / (count_ - 1) / count_);
    return {mean_, std::max(least, mean_ - half), std::min(most, mean_ + half)};
  }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

std::vector<std::uint64_t> true_sort(const Numbers& numbers) {
  std::vector<std::uint64_t> keys = numbers.stored;
  for (std::uint64_t& key : keys) key = sort_key(key, numbers.format, numbers.order);
  std::sort(keys.begin(), keys.end());
  return keys;
}

std::vector<std::uint64_t> true_keys(const Numbers& numbers, const Output& output) {
  std::vector<std::uint64_t> keys(output.rows.size());
  std::transform(output.rows.begin(), output.rows.end(), keys.begin(), [&](std::uint32_t row) {
    return sort_key(numbers.stored[row], numbers.format, numbers.order);
  });
  return keys;
}

}  // namespace

std::vector<int> Sorter::cell_widths(const Geometry& geometry) const {
  return std::vector(geometry.source == Source::Resident ? geometry.format.bits : 0, 1);
}

double Sorter::misread(const Geometry& geometry, const Technology& technology) const {
  const int bits = intake(geometry.design).cell_bits;
  // A word port reads one row at a time, so no other row's current drops the read voltage.
  if (bits == 0)
    return geometry.source == Source::Resident ? read_path_misread(technology, 1, 1) : 0;
  static const SlottedKey& banks_key = design_key_named("banks");
  const auto banks = static_cast<int>(banks_key.of(geometry.design));
  return read_path_misread(
      technology, bits,
      std::min((geometry.rows + banks - 1) / banks, technology.derived.cells[bits].max_rows));
}

double Sorter::wrong_bits(const Geometry& geometry, const Technology& technology) const {
  const double chance = misread(geometry, technology);
  const auto per_cell = [&](int bits) {
    return with_misread_bits(technology.derived.cells[bits].wrong_bits, bits, chance);
  };
  const int widest = intake(geometry.design).cell_bits;
  if (widest == 0 && geometry.source != Source::Resident) return 0;
  if (widest <= 1) return geometry.format.bits * per_cell(1);
  double sum = 0;
  for (const int bits : cell_widths(geometry)) sum += per_cell(bits);
  return sum;
}

Accuracy sort_with_errors(const Design& design, const std::vector<Numbers>& sorts,
                          const DeviceOptions& options, const Technology& technology,
                          Source numbers_from) {
  const Numbers& first = sorts.front();
  Geometry geometry{
      .design = design, .format = first.format, .order = first.order, .source = numbers_from};
  for (const Numbers& sort : sorts)
    geometry.rows = std::max(geometry.rows, static_cast<int>(sort.rows()));
  const Sorter& sorter = sorter_of(design);
  std::vector<int> widths = sorter.cell_widths(geometry);
  DeviceOptions source = options;
  if (widths.empty()) {  // without memristors, only a plain rate reaches the bits
    widths.assign(first.format.bits, 1);
    source.bit_error_rate = options.bit_error_rate.value_or(0);
  }
  const CellErrors errors(std::move(widths), source, technology.device,
                          sorter.misread(geometry, technology));
  std::vector<std::vector<std::uint64_t>> truths(sorts.size());
  std::transform(sorts.begin(), sorts.end(), truths.begin(), true_sort);

  TrialMean misplaced;
  TrialMean tau;
  TrialMean recall;
  TrialMean cycles;
  for (std::int64_t trial = 0; trial < options.trials; ++trial) {
    Random random(options.seed, kFirstErrorStream + trial);
    Disorder disorder;
    std::uint64_t trial_cycles = 0;
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      Numbers seen = sorts[i];
      errors.corrupt(seen.stored, random);
      Output output;
      trial_cycles += FastEngine(std::move(seen)).simulate(design, &output).cycles;
      disorder.add(true_keys(sorts[i], output), truths[i]);
    }
    misplaced.add(disorder.misplaced_fraction());
    tau.add(disorder.kendall_tau());
    recall.add(disorder.recall());
    cycles.add(static_cast<double>(trial_cycles));
  }
  return {.bit_error_rate = errors.bit_error_rate(),
          .misplaced_fraction = misplaced.interval(0, 1),
          .kendall_tau = tau.interval(-1, 1),
          .recall = recall.interval(0, 1),
          .cycles = cycles.interval(0, std::numeric_limits<double>::infinity())};
}

}  // namespace sortscape
