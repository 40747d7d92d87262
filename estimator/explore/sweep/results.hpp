#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "explore/sweep/journal.hpp"
#include "explore/sweep/outcome_file.hpp"
#include "explore/sweep/plan.hpp"

namespace sortscape {

/// What could be gained from one design, the best of a shard. The best of the whole sweep is the
/// best of one of its shards, so `merge` finds them there, and needs no data.
struct ShardHints {
  std::uint32_t group = 0;
  std::uint32_t design = 0;
  Notices notices{};
};

/// The files that hold a shard's work.
struct ShardFiles {
  static constexpr const char* kOutcomes = "outcomes.bin";
  static constexpr const char* kJournal = "ranking.bin";
  static constexpr const char* kHints = "hints.txt";  ///< release 1.0 wrote none

  /// For reading, refuses files that are not complete.
  ShardFiles(const std::filesystem::path& folder, DiskFile::Mode mode, const Plan& plan,
             Shard shard);

  OutcomeFile outcomes;
  Journal journal;
  ShardHints hints{};
};

/// One point, priced again from what the shards stored.
struct Result {
  Geometry geometry{};
  Outcome outcome{};
  Metrics metrics{};
};

/// The results of one group, in which each feasible design has a number.
class GroupResults {
 public:
  GroupResults(const Plan& plan, std::uint64_t workload, std::uint64_t technology)
      : plan_(plan),
        workload_(workload),
        technology_(technology),
        process_(plan.process(technology)) {}
  virtual ~GroupResults() = default;

  const Plan& plan() const { return plan_; }
  std::uint64_t workload() const { return workload_; }
  std::uint64_t technology() const { return technology_; }
  const Technology& values() const { return process_->technology; }
  const DeviceOptions& device() const { return process_->device; }

  /// All of a point but its metrics, for those who price it themselves.
  virtual Result unpriced(std::uint64_t number) const = 0;
  Result at(std::uint64_t number) const { return priced(unpriced(number)); }
  virtual Design design(std::uint64_t number) const = 0;
  Pricing pricing(const Result& point) const {
    return {point.geometry, point.outcome, values(), device()};
  }
  Result priced(Result point) const {
    point.metrics = pricing(point).metrics();
    return point;
  }

 private:
  const Plan& plan_;
  std::uint64_t workload_;
  std::uint64_t technology_;
  std::shared_ptr<const Plan::Process> process_;
};

/// Those of a sweep, numbered by its DesignSpace.
class SweptResults final : public GroupResults {
 public:
  /// `shards` are all of them, in order.
  SweptResults(const Plan& plan, const std::vector<ShardFiles>& shards, std::uint64_t workload,
               std::uint64_t technology)
      : GroupResults(plan, workload, technology), shards_(shards) {}

  SweptResults other(std::uint64_t workload, std::uint64_t technology) const {
    return {plan(), shards_, workload, technology};
  }

  Result unpriced(std::uint64_t number) const override;
  Design design(std::uint64_t number) const override { return plan().designs().design(number); }

  /// Any design of the space; nothing if it cannot be built.
  std::optional<Result> find(const Design& design) const;

 private:
  Geometry sized(const Design& design) const;
  Result stored(const Geometry& geometry, std::uint64_t behaviour) const;

  const std::vector<ShardFiles>& shards_;
};

/// A point's place in its group.
struct Placed {
  std::uint32_t design = 0;
  std::uint64_t rank = 0;  ///< 0 where keep = "best" leaves it unknown
  bool on_front = false;
};

}  // namespace sortscape
