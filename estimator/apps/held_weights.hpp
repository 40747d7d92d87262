#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "apps/prune_errors.hpp"

namespace sortscape {

/// A network as the array holds it: quantised, with its cells' errors, and masked.
struct HeldWeights {
  std::vector<std::pair<std::string, std::string>> files{};  ///< each path with its bytes
  double wrong_bit_share = 0;                                ///< of the layers' bits, as drawn
};

/// The kind of file that `file` names. InputError unless it can hold `network`.
Container weights_container(const std::string& file, const Network& network);

/// Every tensor keeps its name and shape, and those that are no layer their values. `masks` are the
/// clean ones. With `errors`, the first trial of `measure_errors` is written, whose masks the
/// sorter finds among the wrong weights.
HeldWeights hold_weights(const Network& network, const std::vector<Mask>& masks,
                         const Design& design, const ErrorCase* errors, std::int64_t error_seed,
                         const std::string& file);

}  // namespace sortscape
