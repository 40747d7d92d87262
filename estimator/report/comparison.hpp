#pragma once

#include <string>

#include "explore/comparison.hpp"

namespace sortscape {

std::string comparison_text(const Comparison& comparison);
std::string comparison_json(const Comparison& comparison);

}  // namespace sortscape
