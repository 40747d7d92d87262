#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "apps/job.hpp"
#include "explore/search/held_out.hpp"
#include "explore/search/map.hpp"
#include "explore/search/related.hpp"
#include "explore/search/request.hpp"
#include "sorters/keys.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

constexpr std::uint64_t kMostMapGroups = 10'000;

/// One for each contender that the user's keys leave. Resident numbers may lie in either memory.
void add_questions(const Point& point, const Sweep& sweep, std::vector<Question>& questions) {
  const Allowed allowed = allowed_by(sweep);
  const auto pinned = allowed.find(kMemoryKey.name);
  const std::vector<std::int64_t> memories =
      pinned != allowed.end() ? pinned->second : std::vector<std::int64_t>{0, 1};
  std::array<Question, kContenderNames.size()> all;
  all.fill({&point, allowed});
  for (const std::int64_t memory : memories) all.at(memory).allowed[kMemoryKey.name] = {memory};
  if (point.geometry.source == Source::Resident)
    all[kConventional].allowed[kMemoryKey.name] = memories;
  for (const int algorithm : algorithms_of(sweep)) {
    if (!can_do_job(algorithm, point.geometry)) continue;
    if (memory_use(algorithm) != MemoryUse::Searched) {
      all[kConventional].algorithms.push_back(algorithm);
      continue;
    }
    for (const std::int64_t memory : memories) all.at(memory).algorithms.push_back(algorithm);
  }
  questions.insert(questions.end(), all.begin(), all.end());
}

}  // namespace

std::size_t contender_of(const Design& design) {
  return memory_use(design.algorithm) == MemoryUse::Searched
             ? design_key_named(kMemoryKey.name).of(design)
             : kConventional;
}

Plan plan_map(Sweep sweep) {
  double groups = 1;
  Config sampled = sweep.base;
  for (const Axis& axis : sweep.axes) {
    if (axis.key().is_design()) continue;
    groups *= static_cast<double>(axis.size());
    axis.apply(sampled, axis.key().name == "workload.trials" ? axis.size() - 1 : 0);
  }
  if (groups > kMostMapGroups) {
    throw InputError(
        sweep.base.locate("sweep"),
        fmt::format("{:.3g} pairs of a workload and a technology is past the limit of {} for a map",
                    groups, kMostMapGroups));
  }
  check_workload(sampled);
  const std::string part = "workload.part";
  if (split_samples(sampled) && sweep.axis(part) == nullptr)
    apply_setting(sweep.base, {sweep.base.locate(part), {std::string("held-out")}});
  return Plan(read_inputs(std::move(sweep), IdleAxes::Skipped));
}

Point map_point(const Plan& plan, Config config, std::uint64_t technology, Loaded& loaded) {
  if (loaded.sorts.empty())
    loaded = config.locating([&] { return load_workload(config.workload, 0); });
  config.design = {};
  const Geometry geometry = config.geometry(rows_needed(loaded));
  return {std::move(config), plan.technology_file(technology), plan.process(technology)->technology,
          loaded, geometry};
}

std::vector<std::vector<std::uint64_t>> map_pieces(const Plan& plan) {
  std::map<std::uint64_t, std::vector<std::uint64_t>> by_numbers;
  for (std::uint64_t workload = 0; workload < plan.workloads().size(); ++workload) {
    if (plan.same_as(workload) == workload)
      by_numbers[plan.simulated_as(workload)].push_back(workload);
  }
  std::vector<std::vector<std::uint64_t>> pieces;
  pieces.reserve(by_numbers.size());
  for (auto& [first, workloads] : by_numbers) pieces.push_back(std::move(workloads));
  std::ranges::stable_sort(pieces, std::greater<>(),
                           [&](const auto& piece) { return plan.shape(piece[0]).rows; });
  return pieces;
}

MapFindings search_piece(const Plan& plan, const std::vector<std::uint64_t>& workloads,
                         SearchOptions options) {
  const Sweep& sweep = plan.sweep();
  std::deque<Point> points;
  std::vector<Question> questions;
  std::vector<MapFinalist> groups;
  Loaded loaded;
  for (const std::uint64_t workload : workloads) {
    for (std::uint64_t technology = 0; technology < plan.technologies().size(); ++technology) {
      Config config = plan.config(workload, technology);
      if (config.workload.part == DataPart::HeldOut) config.workload.part = DataPart::Search;
      add_questions(points.emplace_back(map_point(plan, config, technology, loaded)), sweep,
                    questions);
      groups.resize(questions.size(), {workload, technology});
    }
  }
  options.simulations = std::make_shared<Simulations>(points.front());
  RelatedSearches searches({sweep.rank_by, sweep.constraints}, options);
  const std::vector<std::vector<Priced>> answers = searches.answer(questions);
  MapFindings found{.done = searches.done(), .tally = searches.tally()};
  for (std::size_t i = 0; i < answers.size(); ++i) {
    for (const Priced& best : answers[i])
      found.finalists.push_back({groups[i].workload, groups[i].technology, best.design});
  }
  return found;
}

}  // namespace sortscape
