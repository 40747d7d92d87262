#include "data/generators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <functional>
#include <queue>
#include <string_view>

#include "data/number_text.hpp"
#include "model/error.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

using Draws = std::vector<std::uint64_t>;

/// Signed formats centre the unsigned range on zero; floating point maps it onto [-1, 1).
/// `position` has `position_bits(format)` bits.
std::uint64_t centred(std::uint64_t position, NumberFormat format) {
  if (format.encoding == Encoding::Unsigned) return position;
  if (format.encoding == Encoding::Float) {
    const auto from_middle = static_cast<std::int64_t>(position ^ (std::uint64_t{1} << 63));
    return from_double(static_cast<double>(from_middle) * 0x1p-63, format).value_or(0);
  }
  const std::uint64_t half = std::uint64_t{1} << (format.bits - 1);
  if (format.encoding == Encoding::TwosComplement || position >= half) return position ^ half;
  return position ^ low_bits(format.bits);
}

int position_bits(NumberFormat format) {
  return format.encoding == Encoding::Float ? 64 : format.bits;
}

/// A whole number below `end`. Drawing again, not clipping, keeps repeats off the two ends.
std::uint64_t draw_normal(Random& random, double mean, double deviation, double end) {
  while (true) {
    const double value = std::floor(mean + deviation * random.normal() + 0.5);
    if (value >= 0 && value < end) return static_cast<std::uint64_t>(value);
  }
}

void fill_random(Draws& draws, NumberFormat format, Random& random) {
  const int unused = 64 - position_bits(format);
  for (std::uint64_t& draw : draws) draw = centred(random.next() >> unused, format);
}

void fill_normal(Draws& draws, NumberFormat format, Random& random) {
  // A double cannot fill 64 bits, and far below the deviation the bits are uniform anyway.
  const int uniform_bits = std::max(position_bits(format) - 48, 0);
  const double end = std::ldexp(1, position_bits(format) - uniform_bits);
  for (std::uint64_t& draw : draws) {
    const std::uint64_t high = draw_normal(random, end / 2, end / 6, end) << uniform_bits;
    draw = centred(high | (random.next() & low_bits(uniform_bits)), format);
  }
}

/// A parameter that the paper gives at 8 bits and, as a power of two, at 32.
double at_width(int bits, double at_8, int log2_at_32) {
  if (bits <= 8) return std::ldexp(at_8, bits - 8);
  if (bits >= 32) return std::ldexp(1, log2_at_32 * bits / 32);
  return at_8 * portable_exp(portable_log(std::ldexp(1, log2_at_32) / at_8) * (bits - 8) / 24);
}

void fill_clustered(Draws& draws, NumberFormat format, Random& random) {
  const std::array centres{at_width(format.bits, 100, 15), at_width(format.bits, 200, 25)};
  const double deviation = at_width(format.bits, 10, 13);
  const double end = std::ldexp(1, format.bits);
  for (std::uint64_t& draw : draws) {
    const double centre = std::min(centres[random.next() >> 63], end - 1);
    const std::uint64_t position = draw_normal(random, centre, deviation, end);
    draw = format.encoding == Encoding::Float
               ? from_double(static_cast<double>(position) / end, format).value_or(0)
               : centred(position, format);
  }
}

void fill_sorted(Draws& draws, NumberFormat format, Random& random) {
  fill_random(draws, format, random);
  std::sort(draws.begin(), draws.end(), [&](std::uint64_t left, std::uint64_t right) {
    return sort_key(left, format, Order::Ascending) < sort_key(right, format, Order::Ascending);
  });
}

void fill_reversed(Draws& draws, NumberFormat format, Random& random) {
  fill_sorted(draws, format, random);
  std::reverse(draws.begin(), draws.end());
}

void fill_constant(Draws& draws, NumberFormat format, Random& random) {
  std::fill(draws.begin(), draws.end(),
            centred(random.next() >> (64 - position_bits(format)), format));
}

/// Edge lengths in metres of a road map: one junction somewhere in each square kilometre, joined
/// to its neighbours east and north. A narrow format gets a smaller square.
void fill_kruskal(Draws& draws, NumberFormat format, Random& random) {
  const double longest_in_squares = std::sqrt(5.0);
  const double square = std::min(1000.0, to_double(largest(format), format) / longest_in_squares);
  const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(draws.size()) / 2)) + 2;
  std::vector<std::array<double, 2>> junctions(side * side);
  for (auto& junction : junctions) junction = {random.uniform(), random.uniform()};
  for (std::size_t edge = 0; edge < draws.size(); ++edge) {
    const std::size_t from = edge / 2 / (side - 1) * side + edge / 2 % (side - 1);
    const std::size_t axis = edge % 2;
    const auto& to = junctions[from + (axis == 0 ? 1 : side)];
    const double along = 1 + to[axis] - junctions[from][axis];
    const double across = to[1 - axis] - junctions[from][1 - axis];
    const double metres = std::round(square * std::sqrt(along * along + across * across));
    draws[edge] = from_double(metres, format).value_or(largest(format));
  }
}

/// The keys that a word count shuffles: word ranks from 0, by Zipf's law with exponent 1.
void fill_mapreduce(Draws& draws, NumberFormat format, Random& random) {
  constexpr double kVocabulary = 50'000;
  std::vector<double> cumulative(
      static_cast<std::size_t>(std::min(kVocabulary, to_double(largest(format), format) + 1)));
  double sum = 0;
  double rank = 0;
  for (double& entry : cumulative) entry = sum += 1 / ++rank;
  for (std::uint64_t& draw : draws) {
    const auto word =
        std::lower_bound(cumulative.begin(), cumulative.end(), random.uniform() * sum);
    draw = from_double(static_cast<double>(word - cumulative.begin()), format).value_or(0);
  }
}

/// The counts that a word count ends with: of `draws.size()` words, in no order, the one of rank r
/// occurs about size / r times. A narrow format saturates.
void fill_word_counts(Draws& draws, NumberFormat format, Random& random) {
  for (std::uint64_t& draw : draws) {
    const std::uint64_t count = draws.size() / (1 + random.below(draws.size()));
    draw = from_double(static_cast<double>(count), format).value_or(largest(format));
  }
}

std::int64_t pushes_of(const Workload& workload) {
  if (workload.pushes == 0) return std::min(kPushesPerEntry * workload.count, kMaxNumbers);
  if (workload.pushes >= workload.count) return workload.pushes;
  throw InputError(
      {.key = "workload.pushes"},
      fmt::format("expected at least workload.count, {}, which fill the queue", workload.count));
}

/// In packets, by straight lines between the points of the table.
double draw_flow(const FlowSizes& sizes, Random& random) {
  constexpr double kPacketBytes = 1460;
  const double share = random.uniform();
  const auto above = std::ranges::upper_bound(sizes, share, {}, &FlowSizes::value_type::second);
  const auto [from_bytes, from_share] =
      above == sizes.begin() ? std::pair(above->first, 0.0) : *std::prev(above);
  const double bytes = from_bytes + (above->first - from_bytes) * (share - from_share) /
                                        (above->second - from_share);
  return std::max(1.0, std::ceil(bytes / kPacketBytes));
}

struct Distribution {
  std::string_view name;
  void (*fill)(Draws&, NumberFormat, Random&);
};

constexpr std::array<Distribution, 10> kDistributions{{
    {"random", fill_random},
    {"normal", fill_normal},
    {"clustered", fill_clustered},
    {"kruskal", fill_kruskal},
    {"mapreduce", fill_mapreduce},
    {"sorted", fill_sorted},
    {"reversed", fill_reversed},
    {"constant", fill_constant},
    {"uniform", fill_random},
    {"zipf", fill_mapreduce},
}};

}  // namespace

std::vector<std::string> distribution_names() {
  std::vector<std::string> names;
  names.reserve(kDistributions.size());
  for (const Distribution& distribution : kDistributions) names.emplace_back(distribution.name);
  return names;
}

bool is_stand_in(const std::string& distribution) {
  return distribution == "kruskal" || distribution == "mapreduce";
}

std::vector<std::uint64_t> generate(const Workload& workload, std::int64_t trial) {
  const std::string name = workload.distribution.empty() ? "random" : workload.distribution;
  for (const Distribution& distribution : kDistributions) {
    if (distribution.name != name) continue;
    Random random(workload.seed, trial);
    Draws draws(workload.count);
    (name == "mapreduce" && workload.emit == "counts" ? fill_word_counts : distribution.fill)(
        draws, workload.format, random);
    return draws;
  }
  throw InputError({.key = "workload.distribution"},
                   quote(name) + " is not a distribution; the nearest is " +
                       quote(nearest(name, distribution_names())));
}

// The keys are the times of a clock that starts at the format's least number. The increments have
// few enough bits that it never runs past the greatest.
Numbers generate_holds(const Workload& workload, std::int64_t trial) {
  Workload steps = workload;
  steps.count = pushes_of(workload);
  const int bits = position_bits(workload.format);
  const auto turns = static_cast<std::uint64_t>((steps.count - 1) / workload.count);
  steps.format = {Encoding::Unsigned, std::max(1, bits - static_cast<int>(std::bit_width(turns)))};
  Numbers queue{workload.format, workload.order, generate(steps, trial), 0, {}, workload.count};
  std::priority_queue<std::uint64_t, Draws, std::greater<>> times;
  for (std::uint32_t index = 0; index < queue.stored.size(); ++index) {
    std::uint64_t time = queue.stored[index];
    if (index >= workload.count) {
      time += std::min(times.top(), low_bits(bits) - time);
      times.pop();
      queue.pops.push_back(index);
    }
    times.push(time);
    queue.stored[index] = centred(
        workload.order == Order::Descending ? low_bits(bits) - time : time, workload.format);
  }
  queue.pops.resize(queue.stored.size(), queue.stored.size());
  return queue;
}

// Assumed: a flow has 8 packets in a full queue, and while the queue fills or empties,
// two operations in three are of that kind.
Numbers generate_packets(const Workload& workload, const FlowSizes& sizes, std::int64_t trial) {
  constexpr std::int64_t kPacketsPerFlow = 8;
  Random random(workload.seed, trial);
  std::vector<double> packets_left(std::max<std::int64_t>(1, workload.count / kPacketsPerFlow));
  Numbers queue{.format = workload.format, .order = workload.order, .capacity = workload.count};
  bool fills = true;
  for (const std::int64_t pushes = pushes_of(workload); std::ssize(queue.stored) < pushes;) {
    const std::int64_t held = std::ssize(queue.stored) - std::ssize(queue.pops);
    const bool at_end = held == 0 || held == workload.count;
    if (at_end) fills = held == 0;
    if (fills != (at_end || random.below(3) > 0)) {
      queue.pops.push_back(queue.stored.size());
      continue;
    }
    double& left = packets_left[random.below(packets_left.size())];
    if (left == 0) left = draw_flow(sizes, random);
    queue.stored.push_back(from_double(left--, workload.format).value_or(largest(workload.format)));
  }
  queue.pops.resize(queue.stored.size(), queue.stored.size());
  return queue;
}

}  // namespace sortscape
