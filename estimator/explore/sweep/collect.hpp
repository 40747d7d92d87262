#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// Takes the listed points of a group in order, some thousands at a call.
using RowSink = std::function<void(const GroupResults&, std::span<const Placed>)>;

/// The counts of a sweep, with no groups yet.
SweepSummary summarise_counts(const Plan& plan, const Tally& tally);

struct Collected {
  SweepSummary summary;
  Config best;                           ///< of the first group
  std::optional<Config> best_correct{};  ///< if `best` is expected to err, the best that is not
};

/// The last phase of a sweep: merges the shards' batches into one ranking and one front a group. If
/// no point is feasible, it gives only the counts.
Collected collect(const Plan& plan, const std::vector<ShardFiles>& shards, const RowSink& sink,
                  const Progress& progress);

/// What became of a sweep that was asked for.
struct SweepRun {
  enum State : std::uint8_t { Counted, Screened, WasComplete, ShardDone, Ranked };

  State state = Counted;   ///< the first two are those of a dry run
  SweepSummary summary{};  ///< its counts alone, unless it is ranked
  std::filesystem::path folder{};
  Shard shard{};
  std::uint64_t behaviours = 0;
  std::uint64_t workloads = 0;
  std::uint64_t technologies = 0;
};

}  // namespace sortscape
