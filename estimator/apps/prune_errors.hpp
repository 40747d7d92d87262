#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "apps/prune.hpp"
#include "model/accuracy.hpp"
#include "model/random.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// One way in which stored weights go wrong, and what it does to pruning.
struct ErrorCase {
  std::string mapping{};  ///< bits per cell: "2 + 3 + 3"
  std::string source{};   ///< "device model", "bit flips" or "level shifts"
  double bit_error_rate = 0;
  std::function<void(std::vector<std::uint64_t>&, Random&)> corrupt{};
  double mask_overlap = 0;   ///< the share of the clean mask that is still pruned
  double product_error = 0;  ///< the mean over layers
};

/// The errors that `[device]` asks for, in cells of these widths.
ErrorCase device_case(const std::vector<int>& widths, const DeviceOptions& options,
                      const DeviceTechnology& device);

/// Bits per cell, most significant first, from "4x2" or "2+3+3". An InputError names --mapping.
std::vector<int> parse_mapping(const std::string& text);

/// The errors of one mapping: level shifts if `options` give a bit error rate, and else those of
/// the technology's cells. InputError unless such cells hold `format`.
ErrorCase mapping_case(const std::vector<int>& widths, NumberFormat format,
                       const DeviceOptions& options, const DeviceTechnology& device);

/// The paper's three mappings of 8 bits, each under the device model and at rising error rates.
std::vector<ErrorCase> mapping_cases(const DeviceTechnology& device);

/// Fills in the results. `masks` are the clean ones, one per layer. `step` is called after each
/// case of each layer.
void measure_errors(std::vector<ErrorCase>& cases, const Network& network,
                    const std::vector<Mask>& masks, const Design& design,
                    const DeviceOptions& options, std::int64_t input_seed,
                    const std::function<void(const Layer&)>& step = {});

}  // namespace sortscape
