#include "explore/search/related.hpp"

#include <algorithm>
#include <cmath>

#include <deque>

#include "sorters/keys.hpp"

namespace sortscape {
namespace {

/// Whether the sorter may yet win: no design that meets the constraints is several times better
/// than its own best.
bool is_contending(const Archive& archive, int algorithm) {
  constexpr double kReach = 2.5;
  const std::vector<Priced>& own = archive.of_sorter(algorithm).leaders;
  if (archive.leaders().empty() || own.empty() || own.front().excess > 0) return true;
  const auto [low, high] =
      std::minmax({std::abs(own.front().cost), std::abs(archive.leaders().front().cost)});
  return high <= kReach * low;
}

SearchOptions options_for(const Question& question, SearchOptions options) {
  options.allowed = question.allowed;
  // Each sorter is climbed several times, and those that search in memory are slow to simulate.
  const bool in_memory = std::ranges::count(question.algorithms, MemoryUse::Searched, memory_use) ==
                         std::ssize(question.algorithms);
  options.effort *= in_memory ? 0.15 : 0.7;
  // Layouts would take most of the work.
  for (const SlottedKey* key : keys_of_tier(Tier::Layout)) {
    if (question.algorithms.size() > 1) options.allowed.try_emplace(key->name, 1, key->initial);
  }
  return options;
}

}  // namespace

void RelatedSearches::learn(const Search& search, int algorithm) {
  constexpr std::size_t kElitesKept = 8;
  std::vector<Design>& starts = starts_[algorithm];
  const std::vector<Priced> elites = search.elites(algorithm);
  for (std::size_t place = 0; place < std::min(kElitesKept, elites.size()); ++place)
    add_new(starts, {elites[place].design});
}

void RelatedSearches::improve(Search& search, const Question& question, bool climbs) {
  std::vector<int> refined;
  for (const int algorithm : question.algorithms) {
    if (starts_.contains(algorithm)) {
      search.refine(algorithm, starts_[algorithm]);
      refined.push_back(algorithm);
    } else {
      search.climb(algorithm);
    }
  }
  for (const int algorithm : refined) {
    if (climbs && is_contending(search.archive(), algorithm)) search.climb(algorithm);
  }
  for (const int algorithm : question.algorithms) learn(search, algorithm);
}

std::vector<std::vector<Priced>> RelatedSearches::answer(const std::vector<Question>& questions) {
  std::deque<Search> searches;
  for (const Question& question : questions)
    improve(searches.emplace_back(*question.point, goal_, options_for(question, options_)),
            question, true);
  std::vector<std::vector<Priced>> answers(questions.size());
  for (std::size_t i = 0; i < questions.size(); ++i) {
    improve(searches[i], questions[i], false);
    const Archive& archive = searches[i].archive();
    for (const int algorithm : questions[i].algorithms) {
      const std::vector<Priced>& leaders = archive.of_sorter(algorithm).leaders;
      if (!leaders.empty() && leaders.front().excess == 0) answers[i].push_back(leaders.front());
    }
    std::sort(answers[i].begin(), answers[i].end());
    done_.designs += archive.done().designs;
    done_.simulations += archive.done().simulations;
    tally_ += archive.tally();
  }
  return answers;
}

}  // namespace sortscape
