#pragma once

#include <bitset>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "config/config.hpp"
#include "explore/point.hpp"
#include "explore/search/key_values.hpp"
#include "model/random.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

/// The values that some design keys must keep to, by their names without "design.". One value pins
/// a key. A key that is absent is free.
using Allowed = std::map<std::string_view, std::vector<std::int64_t>>;

/// Pins each design key that the user wrote. `written` is as it was read: `load_point` resets the
/// keys that have no effect on its own design.
Allowed pinned_keys(const Config& written);

/// The designs of one sorter that a search may try, and the moves between them. All designs that it
/// gives are canonical. The point must outlive it.
class SorterSpace {
 public:
  using SlotSet = std::bitset<kMaxDesignKeys>;

  SorterSpace(const Point& point, int algorithm, const Allowed& allowed);

  int algorithm() const { return algorithm_; }
  const std::vector<KeyValues>& keys() const { return keys_; }

  /// The product of its keys' counts of values; many of these are the same hardware.
  double combinations(bool only_behaviours = false) const;

  /// For a space that has few.
  std::vector<Design> all() const;

  /// The design, with an allowed value for each key that has none.
  Design admit(Design design) const;

  /// Adds the design and, if it breaks a limit, the nearest ones that do not and that keep the keys
  /// of `held`.
  void add(std::vector<Design>& designs, const Design& design, SlotSet held = {}) const;

  /// Adds those that differ from `from` in one key.
  void add_moves(std::vector<Design>& designs, const Design& from, const KeyValues& values,
                 Reach reach) const;

  /// `from` in each architecture; see `DesignKey::names_architecture`.
  std::vector<Design> architectures(const Design& from) const;

  /// Each key from one parent or the other, and then one or two keys moved at random.
  Design breed(const Design& one, const Design& other, Random& random) const;

 private:
  const Limit* limit_of(const Design& design) const;
  Design moved(Design design, const SlottedKey& key, std::int64_t value) const;
  bool has_effect(const Design& design, const KeyValues& values) const;
  std::optional<Design> repair_key(const Design& design, const Limit& limit,
                                   const KeyValues& values) const;
  bool repair(std::vector<Design>& designs, const Design& design, const Limit& limit, SlotSet held,
              int moves) const;

  const Point& point_;
  int algorithm_;
  std::vector<KeyValues> keys_;   ///< those with a choice of values
  std::vector<KeyValues> bound_;  ///< those that `Allowed` names
};

}  // namespace sortscape
