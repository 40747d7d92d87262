#pragma once

// The numbers and sentences that the page, the Markdown and the figures share.

#include <string>
#include <string_view>

#include "model/sweep_summary.hpp"

namespace sortscape::reading {

/// A TOML value as people read it: a string loses its quotes, and [8, 24] is 8+24.
std::string readable(std::string_view value);

/// Four significant digits, with commas between thousands; "n/a" if not finite.
std::string number(double value);
std::string count(std::uint64_t value);
std::string percent(double share);

/// "0.072 mm²"
std::string quantity(Metric metric, double value);

/// "Area (mm²)"
std::string titled(Metric metric);

/// The label within a sentence: "area", but "FoM".
std::string spoken(Metric metric);

/// "random 1024 x u32, technology paper"
std::string group_name(const SummaryGroup& group);

/// Sentences: the best design's figure and lead; which of the group's points the summary holds; and
/// what became of the sweep's points.
std::string answer(const SweepSummary& summary, const SummaryGroup& group);
std::string coverage(const SummaryGroup& group);
std::string census(const SweepSummary& summary);

}  // namespace sortscape::reading
