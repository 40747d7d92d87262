#include "explore/accuracy.hpp"

#include <algorithm>

#include "explore/uncertainty.hpp"
#include "sorters/errors.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

AccuracyStudy::AccuracyStudy(const TechnologyFile& file, Technology nominal,
                             const DeviceOptions& options)
    : nominal_(std::move(nominal)), options_(options) {
  constexpr int kDevicesDrawn = 60;
  std::vector<RangedValue> ranged = ranged_values(file, options.seed, "device.");
  if (options.bit_error_rate || ranged.empty()) return;
  for (int draw = 0; draw < kDevicesDrawn; ++draw)
    drawn_.push_back(draw_technology(nominal_, ranged));
}

Accuracy AccuracyStudy::run(const Geometry& geometry, const std::vector<Numbers>& sorts) const {
  Accuracy accuracy = sort_with_errors(geometry.design, sorts, options_, nominal_, geometry.source);
  const Sorter& sorter = sorter_of(geometry.design);
  std::vector<std::pair<double, std::size_t>> by_errors;
  for (std::size_t i = 0; i < drawn_.size(); ++i) {
    if (sorter.check(geometry, &drawn_[i]) == nullptr)
      by_errors.emplace_back(sorter.wrong_bits(geometry, drawn_[i]), i);
  }
  if (by_errors.empty()) return accuracy;
  std::sort(by_errors.begin(), by_errors.end());

  const std::size_t tail = by_errors.size() / 20;
  for (const auto& [wrong_bits, i] : {by_errors[tail], by_errors[by_errors.size() - 1 - tail]}) {
    if (wrong_bits == sorter.wrong_bits(geometry, nominal_)) continue;
    const Accuracy other =
        sort_with_errors(geometry.design, sorts, options_, drawn_[i], geometry.source);
    for (const auto member : {&Accuracy::misplaced_fraction, &Accuracy::kendall_tau,
                              &Accuracy::recall, &Accuracy::cycles}) {
      Interval& interval = accuracy.*member;
      interval.low = std::min(interval.low, (other.*member).low);
      interval.high = std::max(interval.high, (other.*member).high);
    }
  }
  return accuracy;
}

}  // namespace sortscape
