#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "model/accuracy.hpp"
#include "model/numbers.hpp"
#include "model/random.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// The chance of reading each level of a cell, for each level written: [written][read].
using Confusion = std::vector<std::vector<double>>;

/// From the measured cells, or else from the spread that programming leaves, drift and read noise;
/// and from stuck cells. The read path is taken to be perfect.
Confusion device_confusion(const DeviceTechnology& device, int bits);

/// The same cells through a read path that takes a share `misread` of them for a neighbouring
/// level.
Confusion with_misreads(const Confusion& cells, double misread);

/// The same for a cell's expected `wrong_bits`, without the matrix. It is exact for binary cells,
/// and to first order for wider ones.
inline double with_misread_bits(double wrong_bits, int bits, double misread) {
  // In plain binary, a step between neighbouring levels flips this many bits on average.
  const double flipped = 2 - static_cast<double>(bits) / ((1 << bits) - 1);
  return wrong_bits + misread * flipped * std::max(0.0, 1 - 2 * wrong_bits / bits);
}

/// The mean of device_confusion(), with all levels equally likely.
double wrong_bits_per_cell(const DeviceTechnology& device, int bits);

/// Each bit flips on its own, with chance `rate`.
Confusion flip_confusion(double rate, int bits);

/// The share of wrong bits, and of wrong cells, with all levels equally likely.
double bit_error_rate(const Confusion& confusion);
double cell_error_rate(const Confusion& confusion);

/// Reads numbers back from imperfect cells. Building one costs milliseconds; using it does not.
class CellErrors {
 public:
  /// `widths` are bits per cell, most significant first: {2, 3, 3}. Errors come from
  /// `options.bit_error_rate` if that is set, and if not from the device model and a read path
  /// with the chance `misread`.
  CellErrors(std::vector<int> widths, const DeviceOptions& options, const DeviceTechnology& device,
             double misread = 0);

  /// Draws one random number per cell, whatever the errors are.
  void corrupt(std::vector<std::uint64_t>& stored, Random& random) const;

  /// The expected share of wrong bits, with all levels equally likely.
  double bit_error_rate() const { return bit_error_rate_; }

 private:
  std::vector<int> widths_;
  std::array<Confusion, kMaxBitsPerDigit + 1> confusions_{};  ///< by width
  double bit_error_rate_ = 0;
};

}  // namespace sortscape
