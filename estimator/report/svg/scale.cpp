#include "report/svg/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace sortscape::svg {
namespace {

constexpr double kPadding = 0.05;  // of the span, at each end

std::string superscript(int number) {
  constexpr std::array kDigits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text;
  for (const char digit : std::to_string(number))
    text += digit == '-' ? "⁻" : kDigits.at(digit - '0');
  return text;
}

std::string tick_label(double value, bool as_power) {
  if (value == 0) return "0";
  if (!as_power) {
    std::string digits = fmt::format("{:.9g}", value);
    if (std::abs(value) >= 1000) digits.insert(std::min(digits.find('.'), digits.size()) - 3, ",");
    return digits;
  }
  const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value)) + 1e-9));
  const std::string mantissa = fmt::format("{:.9g}", value / std::pow(10, exponent));
  return (mantissa == "1" ? "" : mantissa + "×") + "10" + superscript(exponent);
}

/// The least of 1, 2 and 5 times a power of ten that is at least `size`.
double round_step(double size) {
  const double power = std::pow(10, std::floor(std::log10(size)));
  for (const double multiple : {1, 2, 5}) {
    if (multiple * power >= size) return multiple * power;
  }
  return 10 * power;
}

std::vector<Tick> even_ticks(double low, double high, int most) {
  const double step = round_step((high - low) / most);
  const double size = std::max(std::abs(low), std::abs(high));
  const double first = std::ceil(low / step);
  std::vector<Tick> ticks;
  for (int i = 0; i <= most && (first + i) * step <= high; ++i) {
    const double value = (first + i) * step;
    ticks.push_back({value, tick_label(value, size >= 1e6 || size < 1e-3)});
  }
  return ticks;
}

/// `low` and `high` are logarithms.
std::vector<Tick> decade_ticks(double low, double high, int most) {
  const int stride = static_cast<int>(std::ceil((high - low) / most));
  const bool subdivide = 3 * (high - low) <= most + 1;
  std::vector<Tick> ticks;
  for (int decade = static_cast<int>(std::floor(low)); decade <= high; ++decade) {
    for (const double multiple : {1, 2, 5}) {
      const double at = decade + std::log10(multiple);
      if (at < low || at > high || decade % stride != 0 || (multiple > 1 && !subdivide)) continue;
      const double value = multiple * std::pow(10, decade);
      ticks.push_back({value, tick_label(value, high >= 5 || low <= -4)});
    }
  }
  return ticks;
}

}  // namespace

Scale::Scale(const Axis& axis, const std::vector<double>& values, int most_ticks) {
  if (!axis.categories.empty()) {
    low_ = -0.5;
    high_ = static_cast<double>(axis.categories.size()) - 0.5;
    for (const std::string& name : axis.categories) {
      ticks_.push_back({static_cast<double>(ticks_.size()), name});
    }
    return;
  }
  constexpr double kHuge = std::numeric_limits<double>::max();
  double least = kHuge;
  double least_positive = kHuge;
  double most = -kHuge;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    least = std::min(least, value);
    most = std::max(most, value);
    if (value > 0) least_positive = std::min(least_positive, value);
  }
  if (least > most) least = most = 0;
  const bool wide = axis.spacing == Spacing::Auto && most > 10 * least_positive;
  log_ = (axis.spacing == Spacing::Log || wide) && least >= 0 && most > 0;
  if (log_) {
    fit_log(least_positive, most, least == 0, most_ticks);
  } else {
    fit_linear(axis.from_zero ? std::min(least, 0.0) : least, most, most_ticks);
  }
}

void Scale::fit_linear(double least, double most, int most_ticks) {
  if (least == 0 && most == 0) most = 1;
  const double size = std::max(std::abs(least), std::abs(most));
  const double padding = most - least > size * 1e-6 ? (most - least) * kPadding : size / 10;
  low_ = least - padding;
  high_ = most + padding;
  ticks_ = even_ticks(least >= 0 ? std::max(low_, 0.0) : low_, high_, most_ticks);
}

void Scale::fit_log(double least, double most, bool has_zero, int most_ticks) {
  const double bottom = std::log10(least);
  const double top = std::log10(most);
  zero_ = has_zero ? std::floor(bottom) - std::max(1.0, (top - bottom) / most_ticks) : bottom;
  const double padding = std::max((top - zero_) * kPadding, 0.02);
  low_ = zero_ - padding;
  high_ = top + padding;
  ticks_ = decade_ticks(has_zero ? std::floor(bottom) : low_, high_, most_ticks);
  if (has_zero) {
    ticks_.insert(ticks_.begin(), {0, "0"});
  } else if (ticks_.size() < 2) {
    ticks_ = even_ticks(std::pow(10, low_), std::pow(10, high_), most_ticks);
  }
}

double Scale::fraction(double value) const {
  if (log_) value = value > 0 ? std::log10(value) : zero_;
  return (value - low_) / (high_ - low_);
}

}  // namespace sortscape::svg
