#pragma once

#include <cstdint>

namespace sortscape {

inline constexpr std::int64_t kMaxNumbers = std::int64_t{1} << 24;
inline constexpr int kMaxKeyBits = 64;
inline constexpr int kMaxK = 64;
inline constexpr int kMaxBitsPerDigit = 8;
inline constexpr int kMaxSlices = 8;
inline constexpr std::uint64_t kMaxSweepPoints = 1'000'000'000;
inline constexpr std::uint64_t kMaxTomlBytes = std::uint64_t{16} << 20;

}  // namespace sortscape
