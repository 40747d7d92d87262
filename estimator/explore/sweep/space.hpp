#pragma once

#include <cstdint>
#include <vector>

#include "config/sweep.hpp"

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

/// Numbers the designs of a sweep without listing them. A design is a cycle behaviour, which is
/// simulated, with a variant (cells, ADC, gating) and a bank count, which are only priced.
class DesignSpace {
 public:
  explicit DesignSpace(const Sweep& sweep);

  /// No two of these are equivalent.
  std::uint64_t behaviours() const {
    return cores_.size() * (whole_.size() + cut_.size() * depths_.size());
  }
  std::uint64_t variants() const { return variants_.size(); }
  const std::vector<int>& banks() const { return banks_; }
  std::uint64_t per_behaviour() const { return variants() * banks_.size(); }
  int most_stages() const;

  /// As the axes spell it, where the design is the first of its equivalents.
  Design spelled(std::uint64_t behaviour, std::uint64_t variant = 0, std::uint64_t bank = 0) const;
  Design spelled_design(std::uint64_t number) const;

  Design reduce(const Design& design) const;
  Design design(std::uint64_t number) const { return reduce(spelled_design(number)); }

  /// How many of the bank counts give hardware that no earlier variant or bank count gives.
  std::uint64_t distinct_banks(std::uint64_t behaviour, std::uint64_t variant) const;

  /// The behaviour of a design that takes all its values from the axes.
  std::uint64_t behaviour_of(const Design& design) const;

 private:
  int key_bits_;               ///< 0 if it is swept
  std::vector<Design> cores_;  ///< algorithm, k, digit width and LIFO policy
  std::vector<Slices> whole_;  ///< the slicings of one stage, which have no FIFO
  std::vector<Slices> cut_;
  std::vector<int> depths_;
  std::vector<Design> variants_;
  std::vector<int> banks_;
};

}  // namespace sortscape
