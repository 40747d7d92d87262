#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// Chooses which points of a group a report shows: the first few, the best of each sorter, as much
/// of the front as has room, and then points spread evenly over the ranking.
class Selection {
 public:
  /// `ranked` of the `feasible` points will be offered with their rank, and all of the `front`.
  Selection(std::uint64_t room, std::uint64_t feasible, std::uint64_t ranked, std::uint64_t front);

  /// Chooses this design too, if it is offered.
  void insist_on(std::uint32_t design) { wanted_ = design; }

  /// Best first.
  void offer(const Placed& point, int algorithm);

  const std::vector<Placed>& chosen() const { return chosen_; }
  const std::vector<std::uint32_t>& leaders() const { return leaders_; }  ///< the top 1000
  std::uint64_t feasible() const { return feasible_; }
  std::uint64_t front_size() const { return front_.total; }

 private:
  /// Says yes to `wanted` of `total` calls, evenly.
  struct Thinner {
    std::uint64_t wanted = 0;
    std::uint64_t total = 0;
    std::uint64_t seen = 0;

    bool next() {
      ++seen;
      return seen * wanted / total != (seen - 1) * wanted / total;
    }
  };

  std::uint64_t feasible_;
  std::uint64_t top_;
  std::optional<std::uint32_t> wanted_;
  Thinner front_;
  Thinner rest_;
  std::vector<bool> seen_ = std::vector<bool>(sorters().size());
  std::vector<Placed> chosen_;
  std::vector<std::uint32_t> leaders_;
};

/// What the reports show of one group.
SummaryGroup describe(const GroupResults& results, const Selection& selection,
                      const std::optional<Entry>& best_correct);

/// Nothing if the leader is expected to sort correctly.
std::optional<Caution> caution_about(const GroupResults& results, const Entry& leader,
                                     const std::optional<Entry>& best_correct);

// Different for any two workloads, or technologies, of the plan.
std::string workload_name(const Plan& plan, std::uint64_t workload);
std::string technology_name(const Plan& plan, std::uint64_t technology);

}  // namespace sortscape
