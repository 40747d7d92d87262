#include "explore/search/key_values.hpp"
#include "model/error.hpp"

#include <algorithm>
#include <bit>

namespace sortscape {
namespace {

using Integers = std::vector<std::int64_t>;

/// A range ends at the count of rows, rounded up to a power of two, but no earlier than here.
constexpr std::int64_t kShortestRange = 64;
constexpr std::int64_t kMostListedSteps = 32;

void sort_distinct(Integers& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// 0 to 8, and then 12, 16, 24, 32 and so on.
Integers ladder_to(std::int64_t last) {
  Integers ladder{0, 1, 2, 3, 4, 5, 6, 7};
  for (std::int64_t power = 8; power <= last; power *= 2)
    ladder.insert(ladder.end(), {power, power + power / 2});
  return ladder;
}

/// The values of a sorted list that lie up to `places` from `value`.
void add_adjacent(Integers& into, const Integers& list, std::int64_t value, std::int64_t places) {
  const std::int64_t below = std::ranges::lower_bound(list, value) - list.begin();
  const std::int64_t above = std::ranges::upper_bound(list, value) - list.begin();
  into.insert(into.end(), list.begin() + std::max<std::int64_t>(0, below - places),
              list.begin() + std::min<std::int64_t>(std::ssize(list), above + places));
}

}  // namespace

KeyValues::KeyValues(const SlottedKey& key, const Geometry& shape, Integers listed)
    : key_(&key), key_bits_(shape.key_bits()), listed_(std::move(listed)) {
  if (listed_.empty() && !key.searched.empty()) {
    listed_.assign(key.searched.begin(), key.searched.end());
    listed_.push_back(key.initial);
  } else if (listed_.empty() && (key.type == KeyType::Flag || key.type == KeyType::Choice)) {
    const std::int64_t choices = key.type == KeyType::Flag ? 2 : std::ssize(key.choices);
    listed_ = spread_indices(choices, choices);
  }
  sort_distinct(listed_);

  if (!listed_.empty()) {
    for (const std::int64_t index : spread_indices(std::ssize(listed_), kMostListedSteps))
      steps_.push_back(listed_[index]);
  } else if (key.type == KeyType::Widths) {
    steps_ = even_slicings(key_bits_);
  } else {
    const std::int64_t rows = shape.rows;
    const auto whole = static_cast<std::int64_t>(std::bit_ceil(static_cast<std::uint64_t>(rows)));
    last_ = std::min(key.max, std::max({whole, kShortestRange, key.min, key.initial}));
    steps_ = ladder_to(last_);
    // A size may divide the rows, and then parts that a tree just covers are the likely best.
    for (std::int64_t part = 1; key.tier == Tier::Size && part < rows; part *= 2)
      steps_.push_back((rows + part - 1) / part);
    steps_.insert(steps_.end(), {key.min, key.initial, last_});
    std::erase_if(steps_, [&](std::int64_t value) { return !has(value); });
    sort_distinct(steps_);
  }
}

double KeyValues::count() const {
  if (!listed_.empty()) return static_cast<double>(listed_.size());
  if (key_->type == KeyType::Widths) return count_slicings(key_bits_);
  return static_cast<double>(last_ - key_->min + (key_->min > 0 && has(0) ? 2 : 1));
}

bool KeyValues::has(std::int64_t value) const {
  if (!listed_.empty()) return std::ranges::binary_search(listed_, value);
  return key_->type == KeyType::Widths || (value >= key_->min && value <= last_) ||
         (value == 0 && !key_->zero.empty());
}

Integers KeyValues::all() const {
  if (!listed_.empty()) return listed_;
  if (key_->type == KeyType::Widths) return every_slicing(key_bits_);
  Integers values;
  if (key_->min > 0 && has(0)) values.push_back(0);
  for (std::int64_t value = key_->min; value <= last_; ++value) values.push_back(value);
  return values;
}

Integers KeyValues::integers_around(std::int64_t value, Reach reach) const {
  const std::int64_t dense = key_->changes_cycles() ? 16 : 256;
  const std::int64_t places = reach == Reach::Dense ? dense : 1;
  Integers values;
  add_adjacent(values, steps_, value, 1);
  if (!key_->zero.empty()) values.push_back(0);
  if (!listed_.empty()) {
    add_adjacent(values, listed_, value, places);
    return values;
  }
  for (std::int64_t shift = -places; shift <= places; ++shift) values.push_back(value + shift);
  for (std::int64_t shift = value / 8; reach != Reach::Near && shift > 1; shift /= 4)
    values.insert(values.end(), {value - shift, value + shift});
  return values;
}

Integers KeyValues::leaps(std::int64_t value) const {
  Integers values;
  if (key_->type == KeyType::Flag) values = listed_;
  if (key_->type != KeyType::Integer) return values;
  if (value == 0) return {steps_[steps_.size() / 3]};
  for (const std::int64_t aim : {2 * value, value / 2, 4 * value, value / 4, key_->initial}) {
    add_new(values, {std::ranges::min(steps_, {},
                                      [&](std::int64_t step) { return std::abs(step - aim); })});
  }
  return values;
}

Integers KeyValues::around(std::int64_t value, Reach reach) const {
  const bool is_far = reach != Reach::Near;
  Integers values = listed_;
  if (key_->type == KeyType::Integer) {
    values = integers_around(value, reach);
  } else if (key_->type == KeyType::Widths) {
    // A list may lack the nearest slicings, so from a list any move of a cut is near.
    values = slicings_around(value, key_bits_, is_far || !listed_.empty());
  }
  if (is_far) values.insert(values.end(), steps_.begin(), steps_.end());
  std::erase_if(values, [&](std::int64_t other) { return other == value || !has(other); });
  sort_distinct(values);
  return values;
}

}  // namespace sortscape
