#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sortscape::svg {

/// `Auto` is logarithmic where the values span more than a factor of 10.
enum class Spacing : std::uint8_t { Linear, Log, Auto };

struct Axis {
  std::string label{};  ///< with its unit
  Spacing spacing = Spacing::Auto;
  bool from_zero = false;                 ///< where it is linear
  std::vector<std::string> categories{};  ///< if any, the values 0, 1, ... stand for these
};

struct Tick {
  double value = 0;
  std::string label;
};

/// An axis fitted to its values. A logarithmic one gives zero a tick of its own, a decade or more
/// below the least other value; with a negative value, or none above zero, it turns linear.
class Scale {
 public:
  Scale(const Axis& axis, const std::vector<double>& values, int most_ticks);

  /// From 0 at the axis's start to 1 at its end.
  double fraction(double value) const;
  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void fit_linear(double least, double most, int most_ticks);
  void fit_log(double least, double most, bool has_zero, int most_ticks);

  bool log_ = false;
  double low_ = 0;  ///< the ends; their logarithms if `log_`
  double high_ = 1;
  double zero_ = 0;  ///< if `log_`, the logarithm at which zero is drawn
  std::vector<Tick> ticks_;
};

}  // namespace sortscape::svg
