#pragma once

// How the page, the Markdown and the figures all read a digest, so that they agree.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/digest.hpp"
#include "report/svg/canvas.hpp"

namespace sortscape::reading {

/// Designs that share a colour and a marker: one of the paper's strategies, or a baseline.
struct Family {
  std::string_view name;
  std::string_view colour;
  svg::Marker marker = svg::Marker::Circle;

  bool is_baseline() const { return marker != svg::Marker::Circle; }
};

inline constexpr std::array kFamilies{
    Family{"basic TNS", svg::kSky},
    Family{"multi-bank", svg::kBlue},
    Family{"bit-slice", svg::kOrange},
    Family{"multi-level", svg::kGreen},
    Family{"pseudo multi-level", svg::kVermilion},
    Family{"bit-slice + multi-level", svg::kPurple},
    Family{"bts", "#8c959f", svg::Marker::Triangle},
    Family{"column-skip", "#f0e442", svg::Marker::Square},
    Family{"merge", "#332288", svg::Marker::Diamond},
};

/// An index into kFamilies. Slices and wide digits name a design whatever its banks.
std::size_t family_of(const Digest& digest, const DigestPoint& point);

/// The best TNS design, and the best of each baseline in the group.
struct Rivals {
  const DigestPoint* tns = nullptr;
  std::vector<const DigestPoint*> baselines{};
};
Rivals rivals(const Digest& digest, const DigestGroup& group);

/// The point's TOML value for a design key; empty if the digest lacks the key.
std::string_view setting(const Digest& digest, const DigestPoint& point, std::string_view key);

/// A TOML value as people read it: a string loses its quotes, and [8, 24] is 8+24.
std::string readable(std::string_view value);

/// The 95% confidence interval, for the metrics that Monte Carlo runs give.
std::optional<Interval> confidence(const DigestPoint& point, Metric metric);

/// The front's metrics, made up to two for a plot. The first is the vertical one.
std::vector<Metric> plot_metrics(const Digest& digest);

/// A table's columns: the ranking metric, the front's, then the usual ones.
std::vector<Metric> table_metrics(const Digest& digest);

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
std::string group_name(const DigestGroup& group);

/// Sentences: the best design's figure and lead; which of the group's points the digest holds; and
/// what became of the sweep's points.
std::string answer(const Digest& digest, const DigestGroup& group);
std::string coverage(const DigestGroup& group);
std::string census(const Digest& digest);

}  // namespace sortscape::reading
