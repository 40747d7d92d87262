#include "explore/search/key_values.hpp"

#include <algorithm>
#include <bit>

#include "sorters/key.hpp"

namespace sortscape {
namespace {

/// Bit i is set if a slice ends after i bits of the key.
using Cuts = std::uint64_t;

Cuts cut_at(int place) { return Cuts{1} << place; }

Cuts cuts_of(std::int64_t slicing) {
  const auto slices = std::bit_cast<Slices>(slicing);
  Cuts cuts = 0;
  for (int i = 0, place = 0; i + 1 < slices.size(); ++i) cuts |= cut_at((place += slices[i]) % 64);
  return cuts;
}

/// Leaves out cuts that make too many slices, or an empty one.
void add_slicing(std::vector<std::int64_t>& all, Cuts cuts, int bits) {
  if (std::popcount(cuts) >= kMaxSlices || cuts % 2 != 0) return;
  if (static_cast<int>(std::bit_width(cuts)) > bits) return;
  Slices slices;
  int start = 0;
  for (; cuts != 0; cuts &= cuts - 1) {
    slices.push_back(std::countr_zero(cuts) - start);
    start = std::countr_zero(cuts);
  }
  if (start > 0) slices.push_back(bits - start);
  all.push_back(std::bit_cast<std::int64_t>(slices));
}

}  // namespace

double count_slicings(int bits) {
  double sum = 0;
  double with_these_cuts = 1;
  for (int cuts = 0; cuts < std::min(kMaxSlices, bits); ++cuts) {
    sum += with_these_cuts;
    with_these_cuts = with_these_cuts * (bits - 1 - cuts) / (cuts + 1);
  }
  return sum;
}

std::vector<std::int64_t> every_slicing(int bits) {
  std::vector<std::int64_t> all;
  for (Cuts half = 0; half < cut_at(bits - 1); ++half) add_slicing(all, 2 * half, bits);
  return all;
}

std::vector<std::int64_t> even_slicings(int bits) {
  std::vector<std::int64_t> all;
  for (int parts = 1; parts <= std::min(kMaxSlices, bits); ++parts) {
    Cuts cuts = 0;
    for (int part = 1; part < parts; ++part) cuts |= cut_at(bits * part / parts);
    add_slicing(all, cuts, bits);
  }
  return all;
}

std::vector<std::int64_t> slicings_around(std::int64_t slicing, int bits, bool anywhere) {
  const Cuts cuts = cuts_of(slicing);
  std::vector<int> ends{0};
  for (Cuts left = cuts; left != 0; left &= left - 1) ends.push_back(std::countr_zero(left));
  ends.push_back(bits);

  std::vector<std::int64_t> all;
  for (std::size_t i = 1; i < ends.size(); ++i) {
    for (int place = ends[i - 1] + 1; place < ends[i]; ++place) {
      if (anywhere || place == (ends[i - 1] + ends[i]) / 2)
        add_slicing(all, cuts | cut_at(place), bits);
    }
    if (i + 1 == ends.size()) break;
    const Cuts others = cuts & ~cut_at(ends[i]);
    add_slicing(all, others, bits);
    for (int place = ends[i - 1] + 1; place < ends[i + 1]; ++place) {
      const int shift = std::abs(place - ends[i]);
      if (anywhere || shift == 1 || shift == 4) add_slicing(all, others | cut_at(place), bits);
    }
    if (!anywhere) continue;
    // One slice grows or shrinks, and those after it keep their widths but for the last.
    const Cuts earlier = cuts & (cut_at(ends[i]) - 1);
    const Cuts later = cuts & ~earlier;
    for (const int shift : {1, 2}) {
      add_slicing(all, earlier | later << shift, bits);
      add_slicing(all, earlier | later >> shift, bits);
    }
  }
  return all;
}

}  // namespace sortscape
