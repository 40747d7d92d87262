#include "explore/search/optimize.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "explore/search/held_out.hpp"
#include "explore/search/related.hpp"
#include "explore/search/request.hpp"
#include "explore/sweep/describe.hpp"
#include "model/error.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

/// The designs that a result folder lists. After an interruption, only the winners.
std::vector<Design> finalists_of(const Archive& archive) {
  std::vector<Design> designs;
  const auto add = [&](std::span<const Priced> list) {
    for (const Priced& priced : list) designs.push_back(priced.design);
  };
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    const std::vector<Priced>& leaders = archive.of_sorter(algorithm).leaders;
    if (!leaders.empty() && leaders.front().excess == 0) designs.push_back(leaders.front().design);
  }
  if (archive.stopped()) return designs;
  add(archive.leaders());
  add(archive.front());
  return designs;
}

// The search chooses, and `reported` gives the figures.

SorterFound sorter_found(Search& search, Archive& reported, int algorithm) {
  Archive& archive = search.archive();
  const Archive::PerSorter& of_sorter = archive.of_sorter(algorithm);
  SorterFound found{.name = std::string(sorters()[algorithm]->about.name),
                    .tried = of_sorter.done,
                    .combinations = search.space(algorithm).combinations(),
                    .exhausted = search.is_exhausted(algorithm)};
  if (of_sorter.leaders.empty()) {
    found.limit = search.can_do(algorithm) ? of_sorter.limit : &kNoQueue;
  } else if (const Priced& nearest = of_sorter.leaders.front(); nearest.excess > 0) {
    const Constraint& broken = *std::ranges::find_if_not(
        archive.goal().constraints, [&](const auto& one) { return one.allows(nearest.metrics); });
    found.nearest = {broken, nearest.metrics[broken.metric]};
  } else {
    found.best = reported.result(nearest.design);
  }
  return found;
}

/// Returns the size of the front.
std::size_t list_results(Archive& reported, const Design& winner, Optimum& optimum) {
  const std::vector<Priced> front = reported.front();
  std::set<Priced> others(front.begin(), front.end());
  others.insert(reported.leaders().begin(), reported.leaders().end());
  for (const SorterFound& sorter : optimum.sorters) {
    if (!sorter.best) continue;
    const Priced best = reported.priced(sorter.best->geometry.design);
    if (best.excess == 0 && std::ranges::count(others, best.design, &Priced::design) == 0)
      others.insert(best);
  }
  std::set<Design> on_front;
  for (const Priced& priced : front) on_front.insert(priced.design);
  const auto list = [&](const Design& design) {
    const std::size_t place = optimum.rows.size();
    optimum.rows.push_back(
        {static_cast<std::uint32_t>(place),
         place < std::max<std::size_t>(1, reported.leaders().size()) ? place + 1 : 0,
         on_front.contains(design)});
    optimum.listed.push_back(reported.result(design));
  };
  list(winner);
  for (const Priced& priced : others) {
    if (priced.design != winner) list(priced.design);
  }
  return front.size();
}

/// Each key of the best design through its steps, as far as they were simulated.
std::vector<Effect> effects_in_search(const Search& search, Archive& reported, const Design& best) {
  const SorterSpace& space = search.space(best.algorithm);
  std::vector<Effect> effects;
  for (const KeyValues& values : space.keys()) {
    const SlottedKey& key = values.key();
    Effect effect{dotted(key)};
    std::set<std::int64_t> steps(values.steps().begin(), values.steps().end());
    if (values.has(key.of(best))) steps.insert(key.of(best));
    for (const std::int64_t value : steps) {
      Config moved{.design = best};
      key.set(moved.design, value);
      if (!reported.can_price(space.admit(moved.design))) continue;
      effect.values.push_back(plain_text(find_key(effect.key)->get(moved)));
      effect.metrics.push_back(reported.result(space.admit(moved.design)).metrics);
    }
    if (effect.values.size() > 1) effects.push_back(std::move(effect));
  }
  return effects;
}

notice::SearchCoverage coverage_note(const Optimum& optimum, const Work& done) {
  double combinations = 0;
  for (const SorterFound& sorter : optimum.sorters) combinations += sorter.combinations;
  return {std::ranges::all_of(optimum.sorters, &SorterFound::exhausted), optimum.interrupted,
          done.designs, done.simulations, combinations};
}

std::vector<std::string> searched_keys(const Search& search, const std::vector<int>& algorithms) {
  std::vector<std::string> keys;
  if (algorithms.size() > 1) keys.emplace_back("design.algorithm");
  for (const int algorithm : algorithms) {
    for (const KeyValues& values : search.space(algorithm).keys())
      add_new(keys, {dotted(values.key())});
  }
  return keys;
}

/// The winners on a stream and on resident numbers, for a search of the sort alone.
Notices winners_by_source(Search& search, const Point& searched, Archive& reported,
                          const Point& point, const std::vector<int>& algorithms,
                          SearchOptions options) {
  const Goal goal{Metric::TotalFom, search.archive().goal().constraints};
  constexpr std::array kSources{Source::Stream, Source::Resident};
  const auto from = [](Source source, const Point& of) {
    Point moved = of;
    moved.config.demands.source = moved.geometry.source = source;
    return moved;
  };
  options.simulations = search.archive().simulations();
  RelatedSearches related(goal, options);
  for (const int algorithm : algorithms) related.learn(search, algorithm);
  const std::array points{from(kSources[0], searched), from(kSources[1], searched)};
  const auto answers = related.answer(
      {{points.data(), options.allowed, algorithms}, {&points[1], options.allowed, algorithms}});
  Notices winners;
  for (std::size_t i = 0; i < kSources.size() && !search.archive().stopped(); ++i) {
    if (answers[i].empty()) continue;
    const Point job = from(kSources[i], point);
    const Design& best = answers[i].front().design;
    const Design& first = search.archive().leaders().front().design;
    const Design ours = SorterSpace(job, first.algorithm, options.allowed).admit(first);
    Archive priced(job, goal, nullptr, reported.simulations());
    priced.offer({best, ours}, {INT64_MAX, INT64_MAX});
    const auto score = [&](const Design& design) {
      return priced.can_price(design) ? priced.faultless(design).metrics[goal.rank_by] : 0;
    };
    winners.emplace_back(
        notice::WinnerFrom{kSources[i], design_label(best), score(best) / score(ours)});
  }
  return winners;
}

void describe_optimum(Search& search, Archive& reported, Optimum& optimum) {
  constexpr std::uint64_t kPointsShown = 3000;
  Archive& archive = search.archive();
  const std::size_t front_size = list_results(reported, archive.leaders().front().design, optimum);
  SweepSummary& summary = optimum.collected.summary =
      summarise_counts(optimum.plan, archive.tally());
  summary.points = archive.done().designs;
  summary.equivalent = 0;
  summary.group_count = 1;

  Selection selection(kPointsShown, summary.feasible,
                      std::max<std::size_t>(1, reported.leaders().size()), front_size);
  std::optional<Entry> correct;
  for (const Placed& row : optimum.rows) {
    const Result& result = optimum.listed[row.design];
    if (!correct && sorts_correctly(result.metrics)) {
      correct = {as_cost(summary.rank_by, result.metrics[summary.rank_by]), 0, row.design};
      selection.insist_on(row.design);
    }
    selection.offer(row, result.geometry.design.algorithm);
  }
  const Design& best = optimum.listed.front().geometry.design;
  SummaryGroup& group =
      summary.groups.emplace_back(describe(ListedResults(optimum), selection, correct));
  group.effects = effects_in_search(search, reported, best);
  if (!reported.leaders().empty() && reported.leaders().front().design != best) group.lead.reset();
  add_all(group.warnings, broken_constraints(reported.goal(), optimum.listed.front().metrics));
  optimum.collected.best = optimum.plan.config(0, 0);
  optimum.collected.best.design = best;
  if (correct && correct->design != 0) {
    optimum.collected.best_correct = optimum.collected.best;
    optimum.collected.best_correct->design = optimum.listed[correct->design].geometry.design;
  }
}

}  // namespace

Optimum optimize(Sweep sweep, SearchOptions options) {
  for (const Axis& axis : sweep.axes) {
    if (!axis.key().is_design())
      throw InputError(axis.where(),
                       "optimize takes several technologies only for a map, which needs a workload "
                       "axis; give this key one value, or use `sortscape sweep`");
  }
  options.allowed = allowed_by(sweep);
  const std::vector<int> algorithms = algorithms_of(sweep);
  Notices notes = complete_request(sweep);
  const std::optional<Config> searched_part = split_samples(sweep.base);

  Optimum optimum{.plan = Plan(read_inputs(sweep)), .seed = options.seed, .effort = options.effort};

  const Point point = load_without_design(sweep.base);
  const std::optional<Point> searched =
      searched_part ? std::optional(load_without_design(*searched_part)) : std::nullopt;
  Search search(searched ? *searched : point, {sweep.rank_by, sweep.constraints, sweep.pareto},
                options);
  Archive& archive = search.archive();
  for (const int algorithm : algorithms) {
    if (archive.leaders().empty() || !archive.stopped()) search.begin(algorithm);
  }
  std::uint64_t climbed = 0;
  for (const int algorithm : algorithms) {
    if (options.progress) options.progress("tuning each sorter", climbed++, algorithms.size());
    if (!archive.stopped()) search.climb(algorithm);
  }
  search.widen_front();
  optimum.interrupted = archive.stopped();

  std::optional<Archive> held_out;
  if (searched)
    held_out.emplace(point, archive.goal(), nullptr)
        .offer(finalists_of(archive), {INT64_MAX, INT64_MAX});
  Archive& reported = held_out ? *held_out : archive;

  // Asked for first, the best design gets a Monte Carlo of errors that is its own.
  if (!archive.leaders().empty()) reported.result(archive.leaders().front().design);
  for (const int algorithm : algorithms)
    optimum.sorters.push_back(sorter_found(search, reported, algorithm));
  std::ranges::stable_sort(optimum.sorters, {}, [&](const SorterFound& sorter) {
    return sorter.best ? archive.of_sorter(sorter.best->geometry.design.algorithm).leaders[0].cost
                       : HUGE_VAL;
  });
  if (archive.leaders().empty()) return optimum;
  describe_optimum(search, reported, optimum);
  const Priced& winner = archive.leaders().front();
  const Result& best = optimum.listed.front();
  optimum.evidence = weigh_evidence(best.geometry, best.outcome.activity,
                                    ListedResults(optimum).pricing(best).quote(), point.tech_file,
                                    point.technology);
  optimum.reading = point.loaded.reading;
  if (sweep.rank_by == Metric::Fom && sweep.base.workload.job == Job::Sort && !sweep.states_job() &&
      !optimum.interrupted)
    add_all(notes, winners_by_source(search, searched ? *searched : point, reported, point,
                                     algorithms, options));
  if (held_out) {
    notes.emplace_back(
        held_out_note(point, reported, winner.design, winner.metrics[sweep.rank_by]));
  } else if (!sweep.base.given.contains("workload.part")) {
    notes.emplace_back(notice::Fact::OneSample);
  }
  if (!optimum.interrupted) notes.emplace_back(slowdowns_of(point, optimum.listed.front()));
  notes.emplace_back(coverage_note(optimum, archive.done()));
  optimum.collected.summary.swept_keys = searched_keys(search, algorithms);
  optimum.collected.summary.groups[0].notes = std::move(notes);
  return optimum;
}

}  // namespace sortscape
