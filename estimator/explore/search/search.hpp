#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "explore/search/archive.hpp"
#include "explore/search/sorter_space.hpp"

namespace sortscape {

struct SearchOptions {
  Allowed allowed{};
  std::uint64_t seed = 1;
  double effort = 1;  ///< scales the most work that a search may do
  const StopFlag* stop = nullptr;
  Progress progress{};  ///< may be empty

  std::shared_ptr<Simulations> simulations{};  ///< may be null
};

/// A local search over the designs of a point, whose own design it ignores. The result depends on
/// the seed, and not on the threads.
///
/// A sorter's climb may simulate 2^23 numbers in all, but at least 128 cycle behaviours up to a
/// million numbers, and 16 beyond. Where that is few, a search on a sample of the numbers chooses
/// where it starts. Keys that change only the price cost no simulation. The front gets twice the
/// work of one climb.
class Search {
 public:
  /// The point must outlive it.
  Search(const Point& point, Goal goal, SearchOptions options);

  /// Prices the sorter's default design, so that an interrupted search has an answer.
  void begin(int algorithm);

  /// Looks for the sorter's best design.
  void climb(int algorithm);

  /// Looks for it only near designs that were good in a like search.
  void refine(int algorithm, const std::vector<Design>& starts);

  /// The best of each architecture, best first.
  std::vector<Priced> elites(int algorithm) const;

  /// Explores around the designs of the front, at ever finer spacing.
  void widen_front();

  Archive& archive() { return archive_; }
  const SorterSpace& space(int algorithm) const { return spaces_[algorithm]; }

  bool can_do(int algorithm) const { return can_do_job(algorithm, point_.geometry); }

  /// Whether every design of the sorter was tried.
  bool is_exhausted(int algorithm) const { return exhausted_[algorithm]; }

 private:
  /// Sets of neighbours, from the cheapest to try. A design's neighbourhoods are tried in this
  /// order.
  enum Neighbourhood : std::uint8_t { Prices, NearBehaviours, FarBehaviours, BetweenSteps };

  /// A design, and the last neighbourhood to try around it.
  struct Centre {
    Design design;
    Neighbourhood last;
  };

  void allow(double climbs);
  bool has_work_left() const;
  bool may_simulate() const;
  bool explore(const std::vector<Centre>& centres);
  std::vector<Centre> centres_on_front(double spacing) const;
  void descend(int algorithm, std::size_t width);
  void adapt_others(Priced from, const SlottedKey& held);
  void follow_ridges(int algorithm);
  void breed(int algorithm, Random& random);
  std::vector<Design> starts_from_sample(int algorithm) const;

  const Point& point_;
  SearchOptions options_;
  Archive archive_;
  std::vector<SorterSpace> spaces_;
  std::vector<bool> exhausted_;
  std::unordered_map<Design, int, DesignHash> neighbourhoods_tried_;
  Work most_;
};

}  // namespace sortscape
