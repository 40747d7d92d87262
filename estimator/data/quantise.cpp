#include "data/quantise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "data/number_text.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

double full_scale(const Input& input, NumberFormat format) {
  // A double rounds the greatest number of a wider format up, out of its range.
  const double top = to_double(largest(format), format) * (format.bits > 50 ? 1 - 0x1p-50 : 1);
  const double scale = top / greatest_magnitude(input);
  return std::isnormal(scale) ? scale : 1;
}

std::uint64_t convert_number(std::uint64_t stored, NumberFormat from, NumberFormat to,
                             std::optional<double> scale) {
  const double value = to_double(stored, from);
  if (std::isnan(value)) throw InputError("NaN has no place in an order; remove or replace it");
  const bool exact = !scale && to.encoding != Encoding::Float;
  if (exact && (value != std::trunc(value) || std::fabs(value) >= 0x1p53)) {
    return parse_number(from.encoding == Encoding::Float && value == std::trunc(value)
                            ? fmt::format("{:.0f}", value)
                            : number_text(stored, from),
                        to);
  }
  const double scaled = value * scale.value_or(1);
  const std::optional<std::uint64_t> converted = from_double(scaled, to);
  if (converted && std::isinf(scaled) == std::isinf(value)) return *converted;
  throw InputError(fmt::format("{}{} {}", number_text(stored, from),
                               scale ? fmt::format(" x {:g}", *scale) : "", misfit(scaled, to)));
}

}  // namespace

InputBuilder::InputBuilder(const Workload& workload) {
  if (workload.scale) return;
  if (workload.format.encoding == Encoding::Float) {
    must_fit_ = workload.format;
  } else {
    input.format = workload.format;
  }
}

void InputBuilder::add(std::string_view text) {
  if (std::ssize(input.stored) == kMaxNumbers) check_count(kMaxNumbers + 1);
  const std::uint64_t stored = parse_number(text, input.format);
  if (must_fit_) convert_number(stored, input.format, *must_fit_, std::nullopt);
  input.stored.push_back(stored);
}

std::optional<Quantisation> quantise(Input& input, NumberFormat format, std::optional<double> scale,
                                     const Location& where) {
  const auto is_nan = [&](std::uint64_t stored) { return std::isnan(to_double(stored, format)); };
  if (!scale && input.format == format &&
      (format.encoding != Encoding::Float ||
       std::none_of(input.stored.begin(), input.stored.end(), is_nan))) {
    return std::nullopt;
  }
  if (scale == kAutoScale) scale = full_scale(input, format);
  Quantisation lost{.scale = scale.value_or(1)};
  long double squares = 0;  // a double's square may overflow a double
  for (std::uint64_t& stored : input.stored) {
    const double value = to_double(stored, input.format);
    try {
      stored = convert_number(stored, input.format, format, scale);
    } catch (const InputError& error) {
      throw InputError(
          where, fmt::format("number {}: {}", &stored - input.stored.data() + 1, error.problem()));
    }
    if (std::isinf(value)) continue;
    const double error = std::fabs(to_double(stored, format) / lost.scale - value);
    lost.max_error = std::max(lost.max_error, error);
    squares += static_cast<long double>(error) * error;
  }
  input.format = format;
  if (!scale && lost.max_error == 0) return std::nullopt;
  lost.rms_error = static_cast<double>(std::sqrt(squares / input.stored.size()));
  return lost;
}

Reading reading_of(const Input& input, const std::string& file) {
  Reading reading = input.reading;
  reading.file = file;
  reading.count = std::ssize(input.stored);
  return reading;
}

void cut_rows(Input& input, std::size_t length) {
  input.row_ends.clear();
  for (std::size_t end = 0; end < input.stored.size();)
    input.row_ends.push_back(end = std::min(end + length, input.stored.size()));
}

double greatest_magnitude(const Input& input) {
  double greatest = 0;
  for (const std::uint64_t stored : input.stored) {
    greatest = std::fmax(greatest, std::fabs(to_double(stored, input.format)));
  }
  return greatest;
}

void check_count(std::uint64_t count, const Location& where) {
  if (count > static_cast<std::uint64_t>(kMaxNumbers)) {
    throw InputError(where, fmt::format("has more than the limit of {} numbers", kMaxNumbers));
  }
}

}  // namespace sortscape
