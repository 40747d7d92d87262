// What a sweep finds around its best design: each axis's effect, and the designs that it left out.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// One for each axis that ends at the design, although the key goes on.
Notices edge_hints(const GroupResults& results, const Design& design);

/// Moves each key that is not swept, alone, from the best design of the shard's first group. It may
/// simulate, and so needs the data. What it tries does not depend on the shard.
ShardHints probe_unswept_keys(const Plan& plan, Shard shard, const ShardFiles& files);

/// Moves each axis alone, from the design of this number. Constraints do not apply.
std::vector<Effect> effects_around(const SweptResults& results, std::uint64_t design);

/// One value of an axis, short enough for a label.
std::string axis_label(const Axis& axis, std::uint64_t index);

}  // namespace sortscape
