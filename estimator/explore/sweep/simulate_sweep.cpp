#include "explore/sweep/phases.hpp"

#include <algorithm>
#include <optional>

#include "apps/job.hpp"
#include "explore/point.hpp"
#include "explore/sweep/plan.hpp"
#include "explore/trials.hpp"
#include "io/parallel.hpp"
#include "sorters/errors.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {
namespace {

/// A variant's sizes share one Accuracy: that of the feasible size which misreads most.
std::optional<Geometry> worst_size(const DesignSpace& space, Geometry geometry,
                                   const Technology& technology) {
  std::optional<Geometry> worst;
  double most = -1;
  for (std::uint64_t size = 0; size < space.sizes(); ++size) {
    set_size(geometry, space, size);
    if (check_design(geometry, &technology) != nullptr) continue;
    if (const double misread = StoredCells(geometry).misread(technology); misread > most) {
      most = misread;
      worst = geometry;
    }
  }
  return worst;
}

/// For each behaviour, its slots of the OutcomeFile.
std::vector<std::vector<Accuracy>> find_accuracies(const Plan& plan, std::uint64_t workload,
                                                   const std::vector<std::uint64_t>& behaviours,
                                                   const std::vector<Numbers>& sorts,
                                                   const OutcomeFile& file) {
  const DesignSpace& space = plan.designs();
  const std::size_t slots = file.accuracies();
  std::vector<std::vector<Accuracy>> accuracies(behaviours.size(), std::vector<Accuracy>(slots));
  for (std::uint64_t technology = 0; slots > 0 && technology < plan.technologies().size();
       ++technology) {
    const auto process = plan.process(technology);
    if (!process->device.has_errors()) continue;
    std::vector<Geometry> designs;
    std::vector<Accuracy*> places;
    for (std::size_t i = 0; i < behaviours.size(); ++i) {
      for (std::uint64_t variant = 0; variant < space.variants(); ++variant) {
        Geometry geometry = plan.shape(workload);
        geometry.design = space.reduce(space.as_written(behaviours[i], variant));
        if (const auto worst = worst_size(space, geometry, process->technology)) {
          designs.push_back(*worst);
          places.push_back(&accuracies[i][file.accuracy_slot(technology, worst->design)]);
        }
      }
    }
    AccuracyStudy study(plan.technology_file(technology), process->technology, process->device,
                        sorts);
    const std::vector<Accuracy> found = study.shared(designs);
    for (std::size_t i = 0; i < found.size(); ++i) *places[i] = found[i];
  }
  return accuracies;
}

/// The records of `count` of the shard's behaviours, on one workload.
std::string simulate_batch(const Plan& plan, Shard shard, std::uint64_t workload,
                           std::uint64_t first, std::uint64_t count, const OutcomeFile& file) {
  const DesignSpace& space = plan.designs();
  const Geometry& shape = plan.shape(workload);
  std::vector<std::uint64_t> behaviours;
  std::vector<Design> designs;
  for (std::uint64_t local = first; local < first + count; ++local) {
    const std::uint64_t behaviour = shard.behaviour(local);
    const Design design = space.reduce(space.as_written(behaviour));
    if (space.repeats(behaviour) ||
        check_design({design, shape.format, shape.order, 0, shape.output, shape.source}, nullptr) !=
            nullptr)
      continue;
    behaviours.push_back(behaviour);
    designs.push_back(design);
  }

  const Config config = plan.config(workload, 0);
  std::vector<Numbers> sorts =
      config.locating([&] { return load_workload(config.workload, 0).sorts; });
  const auto accuracies = find_accuracies(plan, workload, behaviours, sorts, file);
  const std::vector<Outcome> outcomes =
      config.locating([&] { return Trials(config.workload, std::move(sorts)).simulate(designs); });

  std::string records;
  const std::string empty = file.encode({.trials = config.workload.trials_run()},
                                        std::vector<Accuracy>(file.accuracies()));
  for (std::size_t local = first, i = 0; local < first + count; ++local) {
    const bool was_simulated = i < behaviours.size() && behaviours[i] == shard.behaviour(local);
    records += was_simulated ? file.encode(outcomes[i], accuracies[i]) : empty;
    i += was_simulated ? 1 : 0;
  }
  return records;
}

/// Enough behaviours to outweigh a sort; few enough that an interruption loses little.
std::uint64_t behaviours_per_batch(const Plan& plan, std::uint64_t workload, std::size_t slots) {
  const auto numbers = static_cast<std::uint64_t>(plan.shape(workload).rows *
                                                  plan.config(workload, 0).workload.all_trials());
  const std::uint64_t by_memory = 1 + 65536 / (1 + slots);
  return std::min(by_memory,
                  std::clamp<std::uint64_t>((std::uint64_t{1} << 24) / numbers, 32, 1024));
}

}  // namespace

void simulate_sweep(const Plan& plan, Shard shard, OutcomeFile& outcomes,
                    const Progress& progress) {
  const std::uint64_t behaviours = shard.share_of(plan.designs().behaviours());
  std::uint64_t next = outcomes.done();
  run_in_order([&]() -> Task {
    if (next == outcomes.total()) return {};
    const std::uint64_t workload = next / behaviours;
    const std::uint64_t first = next % behaviours;
    const std::uint64_t count =
        std::min(behaviours - first, behaviours_per_batch(plan, workload, outcomes.accuracies()));
    next += count;
    if (const std::uint64_t twin = plan.simulated_as(workload); twin != workload) {
      return [&, from = twin * behaviours + first, count] {
        return [&, from, count] { outcomes.append_copy(from, count); };
      };
    }
    return [&, workload, first, count] {
      return [&, records = simulate_batch(plan, shard, workload, first, count, outcomes)] {
        outcomes.append(records);
        progress("simulating", outcomes.done(), outcomes.total());
      };
    };
  });
}

}  // namespace sortscape
