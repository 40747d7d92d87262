#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "config/keys.hpp"

namespace sortscape {

/// The values that a sweep gives one key: checked, in the key's own spelling, none twice.
class Axis {
 public:
  /// `settings` are the one list, or the members of the one table, that the sweep has for `key`.
  Axis(const Key& key, const Settings& settings);

  const Key& key() const { return *key_; }
  const Location& where() const { return where_; }
  std::uint64_t size() const { return values_.empty() ? steps_ : values_.size(); }
  Value at(std::uint64_t index) const;
  std::uint64_t index_of(const Value& value) const;  ///< size() if it has no such value
  void apply(Config& config, std::uint64_t index) const;

  /// TOML that reads back as this axis.
  std::string toml() const;

 private:
  void keep_values(const Value::List& values);

  const Key* key_;
  Location where_;
  Value::List values_;

  // A range of whole numbers is not spelled out: it may be very long.
  std::int64_t from_ = 0;
  std::int64_t step_ = 1;
  std::uint64_t steps_ = 0;
};

}  // namespace sortscape
