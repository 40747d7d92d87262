// How far an estimate can be trusted.
#pragma once

#include <vector>

#include "config/technology_file.hpp"
#include "model/notices.hpp"
#include "sorters/price.hpp"

namespace sortscape {

/// How much of an estimate comes from parts that were checked, on held-out cases, with its own
/// technology's values and at its own size. The shares are from 0 to 1.
struct Evidence {
  double area = 0;
  double energy = 0;
  double period = 0;
  std::vector<Check> checked{};
  std::vector<CheckGap> unchecked{};  ///< one for each other check that the design has a part of
};

/// `technology` is `file`, prepared.
Evidence weigh_evidence(const Geometry& geometry, const Activity& activity, const Quote& quote,
                        const TechnologyFile& file, const Technology& technology);

/// Where a design's logic lies outside all that was synthesised, in any library.
Notices logic_warnings(const Geometry& geometry, const Activity& activity,
                       const TechnologyFile& file);

/// That, and where the models of its cells and its read path go beyond what was measured.
Notices model_warnings(const Geometry& geometry, const Activity& activity,
                       const TechnologyFile& file, const Technology& technology,
                       const DeviceOptions& device);

/// For a design that is not expected to sort correctly: how many bits it misreads, and why.
notice::ExpectedErrors explain_errors(const Geometry& geometry, double expected_errors,
                                      const Technology& technology, const DeviceOptions& device);

}  // namespace sortscape
