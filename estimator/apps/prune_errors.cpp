#include "apps/prune_errors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "device/confusion.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr std::array kBitErrorRates{0.001, 0.01, 0.05, 0.1, 0.2};

std::string mapping_name(const std::vector<int>& widths) {
  if (std::count(widths.begin(), widths.end(), widths[0]) == std::ssize(widths)) {
    return fmt::format("{} x {}", widths.size(), widths[0]);
  }
  return fmt::format("{}", fmt::join(widths, " + "));
}

std::uint64_t next_level(std::uint64_t level, int bits, bool up) {
  return level == 0 || (up && level < low_bits(bits)) ? level + 1 : level - 1;
}

/// The bits that change, on average, when a cell reads as a neighbouring level.
double bits_per_shift(int bits) {
  int changed = 0;
  for (std::uint64_t level = 0; level <= low_bits(bits); ++level) {
    for (const bool up : {false, true})
      changed += std::popcount(level ^ next_level(level, bits, up));
  }
  return changed / static_cast<double>(2 << bits);
}

/// Independent flips would make all mappings alike. A real cell fails into a neighbouring level,
/// so here every cell does that with one chance, chosen to give `bit_error_rate`.
ErrorCase shift_case(const std::vector<int>& widths, double bit_error_rate) {
  double changed = 0;
  for (const int bits : widths) changed += bits_per_shift(bits);
  const int all_bits = std::accumulate(widths.begin(), widths.end(), 0);
  const double chance = bit_error_rate * all_bits / changed;
  if (chance > 1) {
    throw InputError({.key = "device.bit_error_rate"},
                     fmt::format("level shifts in cells of {} bits reach at most {:.3g}",
                                 mapping_name(widths), changed / all_bits));
  }
  const auto corrupt = [=](std::vector<std::uint64_t>& stored, Random& random) {
    for (std::uint64_t& number : stored) {
      int shift = all_bits;
      for (const int bits : widths) {
        shift -= bits;
        const double draw = random.uniform();
        if (draw >= chance) continue;
        const std::uint64_t level = number >> shift & low_bits(bits);
        number ^= (level ^ next_level(level, bits, draw < chance / 2)) << shift;
      }
    }
  };
  return {mapping_name(widths), "level shifts", bit_error_rate, corrupt};
}

/// A large layer averages its errors out in a few trials.
std::int64_t trials_for(const Layer& layer, const DeviceOptions& options) {
  constexpr std::int64_t kEnoughWeights = 1 << 16;
  return std::min(options.trials, 1 + kEnoughWeights / layer.numbers.rows());
}

struct Damage {
  double still_pruned = 0;
  double product_error = 0;
};

Damage mean_damage(const ErrorCase& errors, const Layer& layer, const LayerProduct& product,
                   const std::vector<bool>& was_pruned, const Design& design, std::int64_t trials,
                   Random random) {
  Damage sum;
  for (std::int64_t trial = 0; trial < trials; ++trial) {
    Numbers numbers = layer.numbers;
    errors.corrupt(numbers.stored, random);
    const Mask mask = find_mask(numbers, design);
    for (const std::uint32_t at : mask.pruned) sum.still_pruned += was_pruned[at] ? 1 : 0;
    sum.product_error += product.error(numbers.stored, mask.pruned);
  }
  const auto count = static_cast<double>(trials);
  return {sum.still_pruned / count, sum.product_error / count};
}

}  // namespace

ErrorCase device_case(const std::vector<int>& widths, const DeviceOptions& options,
                      const DeviceTechnology& device) {
  const CellErrors cells(widths, options, device);
  return {mapping_name(widths), options.bit_error_rate ? "bit flips" : "device model",
          cells.bit_error_rate(), [cells](std::vector<std::uint64_t>& stored, Random& random) {
            cells.corrupt(stored, random);
          }};
}

std::vector<int> parse_mapping(const std::string& text) {
  std::string rest = text + '+';
  std::erase(rest, ' ');
  std::vector<int> widths;
  for (; !rest.empty(); rest.erase(0, rest.find('+') + 1)) {
    const std::string term = rest.substr(0, rest.find('+'));
    const std::size_t times = term.find('x');
    const int cells =
        times == std::string::npos ? 1 : read_whole_text<int>(term.substr(0, times)).value_or(0);
    const int bits = read_whole_text<int>(term.substr(times + 1)).value_or(0);
    if (cells < 1 || cells > kMaxKeyBits || bits < 1 || bits > kMaxBitsPerDigit) {
      throw InputError(
          {.key = "--mapping"},
          fmt::format("expected cells of 1 to {} bits, such as 8x1, 4x2 or 2+3+3, found {}",
                      kMaxBitsPerDigit, quote(text)));
    }
    widths.insert(widths.end(), cells, bits);
  }
  return widths;
}

ErrorCase mapping_case(const std::vector<int>& widths, NumberFormat format,
                       const DeviceOptions& options, const DeviceTechnology& device) {
  const Location where{.file = "--mapping"};
  if (const int bits = std::accumulate(widths.begin(), widths.end(), 0); bits != format.bits) {
    throw InputError(where,
                     fmt::format("holds {} bits, but workload.format has {}", bits, format.bits));
  }
  if (options.bit_error_rate) return shift_case(widths, *options.bit_error_rate);
  if (*std::max_element(widths.begin(), widths.end()) > device.max_bits) {
    throw InputError(where,
                     fmt::format("the technology's cells hold {} bits at most", device.max_bits));
  }
  return device_case(widths, options, device);
}

std::vector<ErrorCase> mapping_cases(const DeviceTechnology& device) {
  std::vector<ErrorCase> cases;
  for (const std::vector<int>& widths : {std::vector(8, 1), std::vector(4, 2), {2, 3, 3}}) {
    if (widths.back() <= device.max_bits) cases.push_back(device_case(widths, {}, device));
    for (const double rate : kBitErrorRates) cases.push_back(shift_case(widths, rate));
  }
  return cases;
}

void measure_errors(std::vector<ErrorCase>& cases, const Network& network,
                    const std::vector<Mask>& masks, const Design& design,
                    const DeviceOptions& options, std::int64_t input_seed,
                    const std::function<void(const Layer&)>& step) {
  if (cases.empty()) return;
  double pruned = 0;
  for (std::size_t index = 0; index < masks.size(); ++index) {
    const Layer& layer = network.layers[index];
    const LayerProduct product(layer, input_seed);
    std::vector<bool> was_pruned(layer.weights.size());
    for (const std::uint32_t at : masks[index].pruned) was_pruned[at] = true;
    pruned += static_cast<double>(masks[index].pruned.size());
    for (ErrorCase& errors : cases) {
      const Damage damage = mean_damage(errors, layer, product, was_pruned, design,
                                        trials_for(layer, options), Random(options.seed, index));
      errors.mask_overlap += damage.still_pruned;
      errors.product_error += damage.product_error / static_cast<double>(masks.size());
      if (step) step(layer);
    }
  }
  for (ErrorCase& errors : cases)
    errors.mask_overlap = pruned > 0 ? errors.mask_overlap / pruned : 1;
}

}  // namespace sortscape
