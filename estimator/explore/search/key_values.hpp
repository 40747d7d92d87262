#pragma once

#include <cstdint>
#include <vector>

#include "model/design.hpp"
#include "sorters/key.hpp"

namespace sortscape {

/// How far one key may move.
enum class Reach : std::uint8_t {
  Near,   ///< to the next values
  Far,    ///< to any step of its range
  Dense,  ///< also between the steps
};

/// The values of one design key that a search may try, from the key's declaration.
class KeyValues {
 public:
  /// `listed` takes the place of the declared values, unless it is empty.
  KeyValues(const SlottedKey& key, const Geometry& shape, std::vector<std::int64_t> listed = {});

  const SlottedKey& key() const { return *key_; }
  double count() const;
  bool has(std::int64_t value) const;

  /// For a key that has few.
  std::vector<std::int64_t> all() const;

  /// A few values that span them all.
  const std::vector<std::int64_t>& steps() const { return steps_; }

  /// Other values than this one, each once.
  std::vector<std::int64_t> around(std::int64_t value, Reach reach) const;

  /// A flag's values; for a number, the steps nearest to two and four times more and less, and to
  /// its default.
  std::vector<std::int64_t> leaps(std::int64_t value) const;

 private:
  std::vector<std::int64_t> integers_around(std::int64_t value, Reach reach) const;

  const SlottedKey* key_;
  int key_bits_;
  std::vector<std::int64_t> listed_;  ///< sorted; empty for a range, or for every slicing
  std::int64_t last_ = 0;             ///< of a range
  std::vector<std::int64_t> steps_;
};

// The ways to cut a sort key of `bits` bits into slices. Each is the value of a Widths key.

double count_slicings(int bits);

/// For a width that has few.
std::vector<std::int64_t> every_slicing(int bits);

/// One for each count of slices, with widths as equal as they can be.
std::vector<std::int64_t> even_slicings(int bits);

/// With one cut added, removed or moved: a little, or with `anywhere` to any place.
std::vector<std::int64_t> slicings_around(std::int64_t slicing, int bits, bool anywhere);

}  // namespace sortscape
