#include "device/disorder.hpp"

#include <algorithm>

namespace sortscape {
namespace {

/// A bottom-up merge sort that counts the pairs which were in the wrong order.
std::uint64_t sort_counting_inversions(std::vector<std::uint64_t>& keys) {
  std::uint64_t inversions = 0;
  std::vector<std::uint64_t> merged(keys.size());
  for (std::size_t run = 1; run < keys.size(); run *= 2) {
    for (std::size_t start = 0; start < keys.size(); start += 2 * run) {
      const std::size_t middle = std::min(start + run, keys.size());
      const std::size_t end = std::min(middle + run, keys.size());
      for (std::size_t left = start, right = middle, out = start; out < end; ++out) {
        const bool take_left = right == end || (left < middle && keys[left] <= keys[right]);
        if (!take_left) inversions += middle - left;
        merged[out] = keys[take_left ? left++ : right++];
      }
    }
    keys.swap(merged);
  }
  return inversions;
}

double share_of(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

void Disorder::add(std::vector<std::uint64_t> output, const std::vector<std::uint64_t>& truth) {
  const std::size_t count = output.size();
  outputs += count;
  for (std::size_t i = 0; i < count; ++i) misplaced += output[i] != truth[i] ? 1 : 0;
  inversions += sort_counting_inversions(output);
  std::size_t smaller = 0;
  std::size_t wanted = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (output[i] != output[smaller]) smaller = i;
    pairs += smaller;
    while (wanted < count && truth[wanted] < output[i]) ++wanted;
    if (wanted < count && truth[wanted] == output[i]) {
      ++recalled;
      ++wanted;
    }
  }
}

double Disorder::misplaced_fraction() const { return share_of(misplaced, outputs); }
double Disorder::kendall_tau() const { return 1 - 2 * share_of(inversions, pairs); }
double Disorder::recall() const { return share_of(recalled, outputs); }

}  // namespace sortscape
