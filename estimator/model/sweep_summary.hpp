#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/accuracy.hpp"
#include "model/bill.hpp"
#include "model/error.hpp"
#include "model/metrics.hpp"
#include "model/uncertainty.hpp"

namespace sortscape {

/// The contenders on the map of a search. Those in memory are in the order of design.memory.
inline constexpr std::array<std::string_view, 3> kContenderNames{"search in memristors",
                                                                 "search in SRAM", "conventional"};
inline constexpr std::size_t kConventional = 2;
inline constexpr std::string_view kEitherSearch = "search in either";

/// One contender's best design in one technology, end to end.
struct MapEntry {
  std::string contender{};
  std::string technology{};
  std::string design{};
  double time_us = 0;
  double energy_nj = 0;
  double area_mm2 = 0;
  double score = 0;  ///< in the ranking metric
};

/// Who wins one workload, among the designs that are expected to sort correctly.
struct MapCell {
  std::string
      winner{};  ///< a sorter, or in a sweep of one sorter a family; empty if none is feasible
  std::string design{};  ///< the winner's label
  std::string rival{};   ///< the label of the best design of any other; empty if there is none
  double lead = 1;       ///< over that rival
  bool within_error = false;

  /// How the best search in memory stands to the best conventional sorter: above 1, it wins.
  std::optional<double> in_memory{};

  /// Only release 1.1 stored this: the sorts per write from which it would win on a stream.
  std::optional<double> break_even{};

  // Only the map of a search has these. Its winner is a contender or `kEitherSearch`, and its lead
  // is the least over the other side in any technology.
  std::string workload{};
  std::string job{};  ///< "resident", "stream", "queue"; empty if all rows have the same
  std::vector<MapEntry> entries{};
  bool disputed = false;  ///< different sides are ahead in different technologies
};

struct MapPanel {
  std::string title{};           ///< the values of the other workload axes
  std::vector<MapCell> cells{};  ///< row by row
};

struct MapAxis {
  std::string key{};
  std::vector<std::string> values{};
};

/// The winners over the workload axes: a sweep's in one technology, or a search's in all.
struct WinnerMap {
  std::string technology{};
  MapAxis columns{};
  MapAxis rows{};
  std::vector<MapPanel> panels{};
  bool thinned = false;  ///< the sweep has more values than the map shows
  bool searched = false;
};

struct SummaryPoint {
  std::uint64_t rank = 0;  ///< from 1 within its group; 0 where keep = "best" leaves it unknown
  bool on_front = false;
  std::string label{};                  ///< short: "TNS k=4 8+24 b=2"
  std::vector<std::string> settings{};  ///< a TOML value for each of SweepSummary::design_keys
  Metrics metrics{};
  std::optional<Accuracy> accuracy{};
  Breakdown breakdown{};
  std::string family{};  ///< one of its sorter's families
};

/// One swept key moved through its values, with all else as at the group's best point.
struct Effect {
  std::string key{};
  std::vector<std::string> values{};  ///< as text; only the feasible ones
  std::vector<Metrics> metrics{};     ///< one for each value
};

/// A figure that the paper states or implies; only some of its metrics are known.
struct PublishedPoint {
  std::string label{};
  std::vector<std::pair<Metric, double>> metrics{};
};

/// A technology value that is assumed or fitted.
struct AssumedValue {
  std::string key{};
  std::string value{};  ///< with its unit
  std::string kind{};
  std::string source{};
};

/// What to know of a leader that is not expected to sort correctly.
struct Caution {
  Notice why{};
  std::string best_correct{};  ///< the label of the best design that is; empty if there is none
  double its_score = 0;        ///< in the ranking metric
};

/// The points of one workload and one technology: those that can be ranked against each other.
struct SummaryGroup {
  std::string workload{};
  std::string technology{};
  std::string config{};  ///< TOML; with a [design] table of a point's settings it replays the point
  std::uint64_t feasible = 0;
  std::uint64_t front_size = 0;
  std::vector<SummaryPoint>
      points{};                  ///< best first, never empty; thinned if fewer than `feasible`
  std::optional<double> lead{};  ///< how many times better the best is than the second
  Notice limits{};               ///< what limits the best design
  std::vector<Effect> effects{};
  std::vector<PublishedPoint> published{};
  std::vector<AssumedValue> assumed_values{};
  std::optional<Uncertainty> uncertainty{};
  Notices warnings{};  ///< about the leading designs
  std::optional<Caution> caution{};
  Notices notes{};  ///< what the sweep or the search left out
};

/// Designs ranked by the geometric mean of the ranking metric over workloads of one size and
/// format.
struct MeanRanking {
  std::string hardware{};  ///< "1024 x u32"
  std::string technology{};
  std::vector<std::string> workloads{};
  std::vector<std::pair<std::string, double>> designs{};  ///< label and mean, best first
  std::optional<Caution> caution{};
};

/// All that a sweep's reports show. Bounded: at most about 3000 points in at most 48 groups, or 400
/// for the map of a search.
struct SweepSummary {
  std::string title{};  ///< the sweep file's name
  std::string version{};
  std::vector<Metric> metrics{};  ///< those that this sweep has
  Metric rank_by = Metric::Fom;
  std::vector<Metric> pareto{};
  std::vector<std::string> design_keys{};  ///< dotted: "design.k"
  std::vector<std::string> swept_keys{};
  std::vector<std::string> constraints{};  ///< as text: "area_mm2 <= 0.1"
  std::uint64_t points = 0;                ///< in the product of the axes
  std::uint64_t feasible = 0;
  std::uint64_t equivalent = 0;  ///< the same hardware as another point, and listed once
  std::vector<std::pair<std::string, std::uint64_t>> rejected{};  ///< reason and count
  std::uint64_t group_count = 0;  ///< with a feasible point; `groups` may hold fewer
  std::vector<SummaryGroup> groups{};
  std::vector<MeanRanking> summaries{};
  std::vector<WinnerMap> maps{};
};

}  // namespace sortscape
