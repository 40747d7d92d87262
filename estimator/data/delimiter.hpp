#pragma once

#include <string>
#include <string_view>

#include "model/workload.hpp"

namespace sortscape {

/// What separates the cells of `text`: `workload.delimiter`, Excel's "sep=" line, or what the
/// first rows show. InputError if they could as well be single numbers such as "1,5".
char find_delimiter(std::string_view text, const Workload& workload, const std::string& file);

}  // namespace sortscape
