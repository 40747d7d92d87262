// How far the winner of a search holds on numbers that the search did not see.
#pragma once

#include <optional>

#include "explore/search/archive.hpp"

namespace sortscape {

/// The config on the part that a search may see, if it has several samples of its numbers. `config`
/// then moves to the part that is held out.
std::optional<Config> split_samples(Config& config);

/// Says what the winner was chosen on, and how it does on the rest. `on_searched` is its ranking
/// metric in the search, and `reported` has priced it.
notice::HeldOut held_out_note(const Point& point, Archive& reported, const Design& winner,
                              double on_searched);

/// The constraints that it breaks there.
Notices broken_constraints(const Goal& goal, const Metrics& metrics);

notice::Slowdowns slowdowns_of(const Point& point, const Result& winner);

}  // namespace sortscape
