// Searches of the same numbers, in several technologies or for several jobs.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "explore/search/search.hpp"

namespace sortscape {

/// The best design of any of these sorters is wanted.
struct Question {
  const Point* point = nullptr;
  Allowed allowed{};
  std::vector<int> algorithms{};
};

/// They share their simulations, and each starts from what the others found. A sorter that is far
/// behind in a question gets little of the work, so only each question's winner is well searched.
class RelatedSearches {
 public:
  /// `options.simulations` must be set.
  RelatedSearches(Goal goal, SearchOptions options)
      : goal_(std::move(goal)), options_(std::move(options)) {}

  /// Takes the designs of a finished search as starts.
  void learn(const Search& search, int algorithm);

  /// For each question, the best design of each of its sorters that meets the constraints, best
  /// first.
  std::vector<std::vector<Priced>> answer(const std::vector<Question>& questions);

  const Work& done() const { return done_; }
  const Tally& tally() const { return tally_; }

 private:
  void improve(Search& search, const Question& question, bool climbs);

  Goal goal_;
  SearchOptions options_;
  std::map<int, std::vector<Design>> starts_;  ///< by sorter
  Work done_;
  Tally tally_;
};

}  // namespace sortscape
