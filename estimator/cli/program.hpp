#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace sortscape {

/// The whole program: returns the exit status and throws nothing.
int run_program(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err);

}  // namespace sortscape
