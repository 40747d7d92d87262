#pragma once

#include <optional>
#include <string>
#include <vector>

#include "explore/evidence.hpp"
#include "explore/search/search.hpp"
#include "explore/sweep/collect.hpp"

namespace sortscape {

/// What a search found of one sorter.
struct SorterFound {
  std::string name{};
  std::optional<Result> best{};
  // If it has none: the design nearest to the constraints, or else the first limit that one broke.
  std::optional<std::pair<Constraint, double>> nearest{};  ///< the constraint, and its metric
  const Limit* limit = nullptr;
  Work tried{};
  double combinations = 0;  ///< of its keys' values; many are the same hardware
  bool exhausted = false;   ///< every combination was tried
};

struct Optimum {
  Plan plan;
  Collected collected{};
  std::vector<Result> listed{};  ///< the winner; then the leaders, the front and each sorter's best
  std::vector<Placed> rows{};    ///< their places; `Placed::design` indexes `listed`
  std::vector<SorterFound> sorters{};  ///< best first
  Evidence evidence{};                 ///< of the winner
  std::optional<Reading> reading{};
  std::uint64_t seed = 1;
  double effort = 1;
  bool interrupted = false;
};

/// Searches all designs that `sweep` leaves open, on one workload in one technology; see
/// request.hpp. Of several samples it sees half, and reports on the others. If no design is
/// feasible, nothing is listed or collected.
Optimum optimize(Sweep sweep, SearchOptions options);

/// Results that are held in memory, and numbered by their place in a list.
class ListedResults final : public GroupResults {
 public:
  ListedResults(const Plan& plan, std::uint64_t workload, std::uint64_t technology,
                const std::vector<Result>& listed)
      : GroupResults(plan, workload, technology), listed_(listed) {}
  explicit ListedResults(const Optimum& optimum)
      : ListedResults(optimum.plan, 0, 0, optimum.listed) {}

  Result unpriced(std::uint64_t number) const override { return listed_[number]; }
  Design design(std::uint64_t number) const override { return listed_[number].geometry.design; }

 private:
  const std::vector<Result>& listed_;
};

}  // namespace sortscape
