#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "config/sweep.hpp"
#include "sorters/keys.hpp"

namespace sortscape {

/// The product of some axes. The last one changes fastest.
class Product {
 public:
  void add(const Axis& axis) { axes_.push_back(axis); }

  const std::vector<Axis>& axes() const { return axes_; }
  std::uint64_t size() const;
  void apply(Config& config, std::uint64_t index) const;

  /// Which of its values axis number `axis` has at `index`.
  std::uint64_t digit(std::uint64_t index, std::size_t axis) const {
    return index / stride(axis) % axes_[axis].size();
  }

  /// `index` with that axis at its value number `value`.
  std::uint64_t moved(std::uint64_t index, std::size_t axis, std::uint64_t value) const {
    return index + (value - digit(index, axis)) * stride(axis);
  }

 private:
  std::uint64_t stride(std::size_t axis) const;

  std::vector<Axis> axes_;
};

/// Shards up to release 1.1 numbered a sorter's `once_refused_keys` too.
enum class Numbering : std::uint8_t { Release11 = 1, Current };

/// Numbers the designs of a sweep without listing them. A design is a cycle behaviour, which is
/// simulated, with a variant and a size, which are only priced. See `Tier`.
class DesignSpace {
 public:
  explicit DesignSpace(const Sweep& sweep, Numbering numbering = Numbering::Current);

  std::uint64_t behaviours() const {
    return cores_.size() * (plain_.size() + detailed_.size() * details_.size());
  }
  std::uint64_t variants() const { return variants_.size(); }
  std::uint64_t sizes() const { return sizes_.size(); }
  std::uint64_t per_behaviour() const { return variants() * sizes(); }

  /// The most stages, and the most counts per stage, that a behaviour has.
  int most_stages() const;
  int most_counts() const;

  /// As the axes spell it, where the design is the first of its equivalents.
  Design as_written(std::uint64_t behaviour, std::uint64_t variant = 0,
                    std::uint64_t size = 0) const;
  Design written_design(std::uint64_t number) const;
  int algorithm_of(std::uint64_t number) const {
    return cores_[number / per_behaviour() % cores_.size()].algorithm;
  }

  Design reduce(const Design& design) const;
  Design design(std::uint64_t number) const { return reduce(written_design(number)); }

  /// Whether the behaviour is not simulated: an earlier one is the same, as its sorter has no
  /// layouts, or release 1.1 refused it.
  bool repeats(std::uint64_t behaviour) const;

  /// A variant in its first size, and how many of its sizes are hardware that nothing earlier is.
  struct Variant {
    Design design;
    std::uint64_t distinct_sizes;
  };
  void list_variants(std::uint64_t behaviour, std::vector<Variant>& variants) const;
  void set_size(Design& design, std::uint64_t size) const { sizes_.apply(design, size); }

  /// The behaviour of a design that takes all its values from the axes, if it was simulated.
  std::optional<std::uint64_t> behaviour_of(const Design& design) const;

 private:
  /// Combinations of values for the keys of one tier.
  class Combinations {
   public:
    explicit Combinations(Tier tier) : keys_(keys_of_tier(tier)) {}

    std::uint64_t size() const { return values_.size() / keys_.size(); }
    void add(const Design& design);
    void apply(Design& design, std::uint64_t index) const {
      for (std::size_t i = 0; i < keys_.size(); ++i)
        design.slots[keys_[i]->slot] = values_[index * keys_.size() + i];
    }
    std::uint64_t index_of(const Design& design) const;  ///< size() if it has no such combination

   private:
    std::vector<const SlottedKey*> keys_;
    std::vector<std::int64_t> values_;
  };

  Design core_of(const Design& design) const;
  /// The keys of the design's sorter that it ignores, but that this numbering counts.
  std::vector<const SlottedKey*> numbered_idle_keys(const Design& design) const;

  Numbering numbering_;
  int key_bits_;  ///< 0 if it is swept
  std::vector<Design> cores_;
  Combinations plain_{Tier::Layout};  ///< the layouts in which no detail has an effect
  Combinations detailed_{Tier::Layout};
  Combinations details_{Tier::LayoutDetail};
  Combinations variants_{Tier::Variant};
  Combinations sizes_{Tier::Size};
};

}  // namespace sortscape
