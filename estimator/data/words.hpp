#pragma once

#include <string>
#include <string_view>

#include "data/quantise.hpp"

namespace sortscape {

/// What a word count of a text sorts. Keys: for each word in turn, its rank by frequency from 0.
/// Counts (`workload.emit`): how often each distinct word occurs, in order of first use.
Input count_words(std::string_view bytes, const Workload& workload, const std::string& file);

}  // namespace sortscape
