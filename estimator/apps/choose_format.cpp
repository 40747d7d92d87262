#include "apps/choose_format.hpp"

#include <algorithm>
#include <cmath>

#include "apps/job.hpp"
#include "data/number_text.hpp"
#include "data/quantise.hpp"

namespace sortscape {
namespace {

/// Each once, the least first.
std::vector<double> distinct_values(const Workload& workload) {
  std::vector<double> values;
  for (const Numbers& sort : load_workload(workload, 0).sorts) {
    for (const std::uint64_t stored : sort.stored) values.push_back(to_double(stored, sort.format));
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// A double is not exact from 2^53, so only reading the numbers in the format tells.
bool reads_as(Workload workload, NumberFormat format) try {
  workload.format = format;
  load_workload(workload, 0);
  return true;
} catch (const InputError&) {
  return false;
}

bool keeps_apart(const std::vector<double>& values, NumberFormat format, bool exactly) {
  std::optional<std::uint64_t> last;
  for (const double value : values) {
    const std::optional<std::uint64_t> stored = from_double(value, format);
    if (!stored || stored == last || (exactly && to_double(*stored, format) != value)) return false;
    last = stored;
  }
  return true;
}

}  // namespace

NumberFormat choose_format(Workload workload) {
  const bool needs_sign_bit = workload.order == Order::Magnitude;
  workload.format = kDoubleFormat;
  workload.part = DataPart::All;
  const std::vector<double> values = distinct_values(workload);
  if (std::ranges::all_of(values, [](double value) { return value == std::trunc(value); })) {
    NumberFormat format{needs_sign_bit       ? Encoding::SignMagnitude
                        : values.front() < 0 ? Encoding::TwosComplement
                                             : Encoding::Unsigned};
    for (format.bits = 8; format.bits <= kMaxKeyBits; format.bits += 8) {
      const bool may_fit = format.bits > 48 || (from_double(values.front(), format) &&
                                                from_double(values.back(), format));
      if (may_fit && reads_as(workload, format)) return format;
    }
  }
  if (const NumberFormat half = parse_format("f16"); keeps_apart(values, half, true)) return half;
  const NumberFormat single = parse_format("f32");
  return keeps_apart(values, single, false) ? single : kDoubleFormat;
}

}  // namespace sortscape
