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

/// Throws an InputError that gives the reasons, if no point is feasible.
void require_feasible(const Plan& plan, const SweepSummary& summary);

struct Collected {
  SweepSummary summary;
  Config best;                           ///< of the first group
  std::optional<Config> best_correct{};  ///< if `best` is expected to err, the best that is not
};

/// The last phase of a sweep: merges the shards' batches into one ranking and one front a group.
Collected collect(const Plan& plan, const std::vector<ShardFiles>& shards, const RowSink& sink,
                  const Progress& progress);

}  // namespace sortscape
