#pragma once

#include <string>
#include <vector>

#include "config/reference.hpp"

namespace sortscape {

std::string reference_text(const std::vector<HelpSection>& sections);

/// The manual's page.
std::string reference_markdown(const std::vector<HelpSection>& sections);

}  // namespace sortscape
