#pragma once

#include <string>

#include "model/accuracy.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/metrics.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// The expected share of a design's stored bits that are misread, with all levels equally likely.
double expected_error_rate(const Geometry& geometry, const Technology& technology,
                           const DeviceOptions& device);

/// For a design that is not expected to sort correctly: how many bits it misreads, and why. The
/// sentence lacks its subject: "is expected to err: ...".
std::string expected_errors_text(const Geometry& geometry, const Metrics& metrics,
                                 const Technology& technology, const DeviceOptions& device);

/// Where the expected errors go beyond what was measured.
Warnings error_model_warnings(const Geometry& geometry, const Technology& technology,
                              const DeviceOptions& device);

/// Both, for a single design.
Warnings error_warnings(const Geometry& geometry, const Metrics& metrics,
                        const Technology& technology, const DeviceOptions& device);

}  // namespace sortscape
