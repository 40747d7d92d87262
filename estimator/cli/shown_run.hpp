#pragma once

#include "cli/command.hpp"
#include "report/tree.hpp"

namespace sortscape {

/// The sort that the call's CONFIG and --set describe, for `tree` and `trace`.
ShownRun load_shown_run(const Call& call);

}  // namespace sortscape
