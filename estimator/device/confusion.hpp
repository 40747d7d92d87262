#pragma once

#include <vector>

#include "model/technology.hpp"

namespace sortscape {

/// The chance of reading each level of a cell, for each level written: [written][read].
using Confusion = std::vector<std::vector<double>>;

/// From the spread that programming leaves, read noise, and stuck cells.
Confusion device_confusion(const DeviceTechnology& device, int bits);

/// Each bit flips on its own, with chance `rate`.
Confusion flip_confusion(double rate, int bits);

/// The share of wrong bits, and of wrong cells, with all levels equally likely.
double bit_error_rate(const Confusion& confusion);
double cell_error_rate(const Confusion& confusion);

}  // namespace sortscape
