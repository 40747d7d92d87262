#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "config/config.hpp"
#include "model/geometry.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// Why a design cannot be built for a workload in a technology.
enum class Rejection : std::uint8_t {
  None,
  Baseline,
  SliceSum,
  TooManyBanks,
  TooManyLevels,
  TooManyRowsPerBank
};

inline constexpr std::array<std::string_view, 6> kRejectionNames{
    "",
    "baseline with slices, wide digits or a LIFO policy",
    "slices do not sum to the key width",
    "more banks than rows",
    "too many levels a cell",
    "too many rows a bank"};

/// What rules out a design whatever its banks and technology.
Rejection check_behaviour(const Design& design, int key_bits);

Rejection check_design(const Geometry& geometry, const Technology& technology);

/// Throws an InputError that gives the reason, at the key to change, unless there is no rejection.
void refuse_design(Rejection rejection, const Geometry& geometry, const Technology& technology,
                   const Config& config);

/// The one spelling of all designs that are the same hardware: keys without effect are reset.
Design canonical(Design design, int key_bits);

}  // namespace sortscape
