#pragma once

#include <vector>

#include "explore/paper/validate.hpp"

namespace sortscape {

struct PaperFit {
  TechnologyFile part{};    ///< the fitted values alone
  Validation validation{};  ///< the figures that they were fitted to
};

/// Fits the four cost factors and three device values to `fitted_figures`. The result does not
/// depend on what `file` holds for those seven.
PaperFit fit_to_paper(const TechnologyFile& file);

}  // namespace sortscape
