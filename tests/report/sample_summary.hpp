#pragma once

#include <string>

#include "model/sweep_summary.hpp"

namespace sortscape::test {

/// Quotes, markup, a formula, a table's bar and a line break.
inline const std::string kHostileName =
    "=1+1 \"q\" </script><img src=x onerror=alert(1)> <!-- a|b *c* & 北京\n{{data}}";

/// Made-up figures with every optional part filled. `suffix` ends each name.
SweepSummary sample_summary(int groups, int points_per_group, const std::string& suffix = "");

}  // namespace sortscape::test
