#pragma once

#include <array>
#include <string>
#include <variant>
#include <vector>

#include "model/bill.hpp"
#include "model/checks.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/metrics.hpp"

namespace sortscape {

namespace notice {

/// A key and its value, as TOML spells them.
struct Assignment {
  std::string key;
  std::string value;
};

struct IdleKey : Assignment {};

/// A technology value that nothing reads in this technology.
struct IdleValue {
  enum Cause : std::uint8_t { NoDrift, NoAge, Measured, NotMeasured };

  std::string key;
  Cause cause;
};

struct ExpectedErrors {
  enum Cause : std::uint8_t {
    GivenRate,
    ReadPath,
    StuckCells,
    MeasuredLevels,
    Spreads,
    CloseLevels
  };

  std::string design{};  ///< its label; empty where there is only one
  double errors = 0;
  double rate = 0;
  Cause cause = GivenRate;
  int cell_bits = 1;
  double misread = 0;
  double age_s = 0;
  double weakest_one_usiemens = 0;
  double strongest_zero_usiemens = 0;
};

struct AgeBeyondMeasured {
  double age_s;
  double oldest_s;
  bool drift_known;
};

struct RateBelowMeasured {
  double least_rate;
};

/// Different sorters are compared in a technology with fitted factors.
struct FittedFactors {
  std::string technology;
  Factors factors;
};

/// Or in one that is lean for one kind of memory, and as built for the other.
struct MixedMemories {
  std::string technology;
  bool sram_is_built;
};

struct UnbuiltInSamples {
  std::string design;
  std::int64_t lost;
  int samples;
};

struct NoDesignOf {
  std::string sorter;
};

struct FirstTrialOnly {
  std::int64_t trials;
};

/// What limits a design: its largest share of area, of power and of the period.
struct LargestShares {
  std::array<std::pair<std::string, double>, 3> shares;
  double loading_over_sort;
};

struct AtEdgeOfAxis {
  Assignment best;
  bool at_top;
  bool counts_slices;
};

struct UnsweptGain {
  Assignment change;
  Metric metric;
  double gain;
};

struct CorrectSortsOnly {
  std::string constraint;
};

struct PinnedKeys {
  std::vector<Assignment> keys;
};

struct SearchCoverage {
  bool exhaustive;
  bool interrupted;
  std::int64_t designs;
  std::int64_t simulations;
  double combinations;
};

/// A design whose cells wear out within a year, at full rate.
struct ShortLife {
  double lifetime_s;
  double endurance;
};

/// The ranking counts the sort alone, although the job has more.
struct RankingIgnoresJob {
  Metric ranked;
  Metric of_job;
};

/// The best design if the numbers come from `source`, where the user named none.
struct WinnerFrom {
  Source source;
  std::string design;
  double lead;  ///< in end-to-end FoM, over the winner of the sort alone; infinite if that cannot
                ///< do it
};

/// What was chosen for the user; an empty one was given.
struct Defaults {
  std::string format;
  std::string technology;
};

/// A search chose its winner on some trials or sorts, and its figures are those of the others.
struct HeldOut {
  bool of_trials;
  std::int64_t searched;
  std::int64_t reported;
  Metric metric;
  double on_searched;
  double on_reported;
  double best_finalist;  ///< on the reported part
};

/// The winner meets this constraint only on the part that was searched.
struct BrokenOnHeldOut {
  std::string constraint;
  double value;
};

/// The winner's time on its numbers in another order, over its time on them as they were given.
struct Slowdowns {
  double shuffled;
  double sorted;
  double reversed;
};

enum class Fact : std::uint8_t {
  DifferentJobs,
  SortWithoutErrors,
  PathWithoutErrors,
  RowsAssumed,
  OptimizeTriesAll,
  NoLocks,
  OneSample,
  MapFinalists,
};

}  // namespace notice

/// Something that a reader of a result should know. report/notices.hpp puts it into words. Text is
/// a warning of a reader or a circuit, or a sentence that a result folder stored.
using Notice =
    std::variant<std::string, CheckGap, notice::IdleKey, notice::IdleValue, notice::ExpectedErrors,
                 notice::AgeBeyondMeasured, notice::RateBelowMeasured, notice::FittedFactors,
                 notice::MixedMemories, notice::UnbuiltInSamples, notice::NoDesignOf,
                 notice::FirstTrialOnly, notice::LargestShares, notice::AtEdgeOfAxis,
                 notice::UnsweptGain, notice::CorrectSortsOnly, notice::PinnedKeys,
                 notice::SearchCoverage, notice::ShortLife, notice::HeldOut,
                 notice::BrokenOnHeldOut, notice::Slowdowns, notice::RankingIgnoresJob,
                 notice::WinnerFrom, notice::Defaults, notice::Fact>;
using Notices = std::vector<Notice>;

}  // namespace sortscape
