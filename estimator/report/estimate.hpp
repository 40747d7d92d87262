#pragma once

#include <string>

#include "explore/comparison.hpp"
#include "explore/evaluate.hpp"

namespace sortscape {

std::string estimate_text(const Estimate& estimate);
std::string estimate_json(const Estimate& estimate);

/// The intervals and the technology values that matter most, for a terminal.
std::string sensitivity_text(const Uncertainty& uncertainty);

std::string comparison_text(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);

Warnings comparison_warnings(const Comparison& comparison);

}  // namespace sortscape
