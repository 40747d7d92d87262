#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "model/limits.hpp"

namespace sortscape {

enum class Algorithm : std::uint8_t { Tns, Bts, ColumnSkip, Merge };
enum class Cells : std::uint8_t { MultiLevel, Pseudo };
enum class LifoPolicy : std::uint8_t { Paper, Ideal, PopOnReload };
enum class Adc : std::uint8_t { Flash, Sar };

// The spellings in configs, in the order of the enumerators.
inline constexpr std::array<std::string_view, 4> kAlgorithmNames{"tns", "bts", "column-skip",
                                                                 "merge"};
inline constexpr std::array<std::string_view, 2> kCellsNames{"multi-level", "pseudo"};
inline constexpr std::array<std::string_view, 3> kLifoPolicyNames{"paper", "ideal",
                                                                  "pop-on-reload"};
inline constexpr std::array<std::string_view, 2> kAdcNames{"flash", "sar"};

/// The widths that a key is cut into, most significant first. Empty means one slice.
class Slices {
 public:
  Slices() = default;
  Slices(std::initializer_list<int> widths) {
    for (const int width : widths) push_back(width);
  }

  void push_back(int width) { widths_.at(size_++) = static_cast<std::uint8_t>(width); }
  int size() const { return size_; }
  bool empty() const { return size_ == 0; }
  int operator[](int index) const { return widths_[index]; }
  const std::uint8_t* begin() const { return widths_.data(); }
  const std::uint8_t* end() const { return widths_.data() + size_; }
  bool operator==(const Slices&) const = default;

 private:
  std::array<std::uint8_t, kMaxSlices> widths_{};
  std::uint8_t size_ = 0;
};

inline constexpr int kAutoFifoDepth = 0;

/// One sorter. Trivially copyable, because a sweep makes one for each point.
struct Design {
  // These decide the cycles.
  Algorithm algorithm = Algorithm::Tns;
  int k = 2;
  Slices slices{};
  int bits_per_digit = 1;
  int fifo_depth = kAutoFifoDepth;
  LifoPolicy lifo_policy = LifoPolicy::Paper;

  // These change only area, power and clock.
  int banks = 1;
  Cells cells = Cells::MultiLevel;
  Adc adc = Adc::Flash;
  bool row_gating = true;     ///< excluded rows draw no read current and are not sensed
  bool clock_gating = false;  ///< LIFO and FIFO entries are clocked only when written

  int stages() const { return slices.empty() ? 1 : slices.size(); }
  int stage_bits(int stage, int key_bits) const {
    return slices.empty() ? key_bits : slices[stage];
  }
  int stage_digits(int stage, int key_bits) const {
    return (stage_bits(stage, key_bits) + bits_per_digit - 1) / bits_per_digit;
  }
  int bits_per_cell() const { return cells == Cells::Pseudo ? 1 : bits_per_digit; }
  bool operator==(const Design&) const = default;
};

}  // namespace sortscape
