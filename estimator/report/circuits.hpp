#pragma once

#include <string>
#include <vector>

#include "calibration/spice/check.hpp"
#include "circuits/figures.hpp"
#include "report/json.hpp"

namespace sortscape {

std::string block_text(const BlockFigures& block, const std::string& technology);
std::string block_json(const BlockFigures& block, const std::string& technology);

/// Each case, with its ground truth and the model's error.
std::string circuit_cases_text(const CircuitCheck& check);

/// The mean and the worst errors, beside their targets.
std::string circuit_checks_text(const std::vector<CircuitCheck>& checks);
Json circuit_check_json(const CircuitCheck& check);

}  // namespace sortscape
