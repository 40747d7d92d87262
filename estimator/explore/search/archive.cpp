#include "explore/search/archive.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "explore/sweep/phases.hpp"
#include "io/parallel.hpp"
#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kDesignsPerBatch = 8192;
constexpr std::size_t kLeadersPerSorter = 32;

/// Not a design to build: it has the count of the slices in place of their widths.
Design architecture_class(const Design& design) {
  Design plain = architecture_of(design);
  for (const SlottedKey& key : sorter_of(design).about.keys) {
    if (key.type == KeyType::Widths) key.set(plain, std::bit_cast<Slices>(key.of(plain)).size());
  }
  return plain;
}

/// Each broken constraint adds between 0 and 1, so that none drowns the others.
double excess_of(const std::vector<Constraint>& constraints, const Metrics& metrics) {
  double excess = 0;
  for (const Constraint& constraint : constraints) {
    if (constraint.allows(metrics)) continue;
    const double value = metrics[constraint.metric];
    const double scale = constraint.bound != 0 ? std::abs(constraint.bound) : 1;
    const double distance = std::abs(value - constraint.bound);
    excess += std::isinf(distance) ? 1 : distance / (distance + scale);
  }
  return excess;
}

void add_leader(std::vector<Priced>& leaders, const Priced& priced, std::size_t most) {
  if (leaders.size() == most && !(priced < leaders.back())) return;
  leaders.insert(std::upper_bound(leaders.begin(), leaders.end(), priced), priced);
  if (leaders.size() > most) leaders.pop_back();
}

}  // namespace

bool Priced::operator<(const Priced& other) const {
  const auto order = [](const Priced& of) {
    return std::tuple(of.excess, of.cost, -of.metrics[Metric::Fom]);
  };
  return order(*this) != order(other) ? order(*this) < order(other) : design < other.design;
}

Archive::Archive(const Point& point, Goal goal, const StopFlag* stop,
                 std::shared_ptr<Simulations> simulations)
    : point_(point),
      goal_(std::move(goal)),
      stop_(stop),
      simulations_(simulations ? std::move(simulations) : std::make_shared<Simulations>(point)),
      study_(point),
      per_sorter_(sorters().size()),
      front_(goal_.pareto.size()) {}

Geometry Archive::sized(const Design& design) const {
  Geometry geometry = point_.geometry;
  geometry.design = design;
  return geometry;
}

Priced Archive::as_priced(const Design& design, const Metrics& metrics) const {
  return {excess_of(goal_.constraints, metrics), as_cost(goal_.rank_by, metrics[goal_.rank_by]),
          design, metrics};
}

void Archive::forget(const Design& design) {
  seen_.erase(DesignHash()(design));
  --done_.designs;
  --per_sorter_[design.algorithm].done.designs;
}

/// Returns the new designs that can be built, with their behaviours simulated.
std::vector<Design> Archive::screen(const std::vector<Design>& designs, const Work& most) {
  std::vector<Design> fresh;
  std::vector<Design> to_simulate;
  for (const Design& design : designs) {
    const std::size_t hash = DesignHash()(design);
    if (seen_.contains(hash)) continue;
    PerSorter& of_sorter = per_sorter_[design.algorithm];
    if (const Limit* limit = check_design(sized(design), &point_.technology)) {
      ++tally_.counts[Tally::slot_of(limit)];
      if (of_sorter.limit == nullptr) of_sorter.limit = limit;
    } else {
      const Design behaviour = behaviour_of(design);
      if (!simulations_->outcomes.contains(behaviour)) {
        if (done_.simulations >= most.simulations) continue;
        simulations_->outcomes.try_emplace(behaviour);
        to_simulate.push_back(design);
        ++done_.simulations;
        ++of_sorter.done.simulations;
      }
      fresh.push_back(design);
    }
    seen_.insert(hash);
    ++done_.designs;
    ++of_sorter.done.designs;
  }
  // Until something is found there is nothing to keep, so the first designs are always finished.
  const StopFlag* stop = leaders_.empty() && to_simulate.size() <= 2 ? nullptr : stop_;
  const std::vector<Outcome> outcomes = simulations_->trials.simulate(to_simulate, stop);
  if (stop != nullptr && stop->load()) {
    for (const Design& design : to_simulate) simulations_->outcomes.erase(behaviour_of(design));
    for (const Design& design : fresh) forget(design);
    return {};
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i)
    simulations_->outcomes[behaviour_of(to_simulate[i])] = outcomes[i];
  return fresh;
}

void Archive::offer_batch(const std::vector<Design>& designs, const Work& most) {
  std::vector<Design> fresh = screen(designs, most);
  const DeviceOptions& device = point_.config.device;
  std::vector<Accuracy> accuracies;
  if (goal_.needs_accuracy()) {
    std::erase_if(fresh, [&](const Design& design) {
      if (!study_.has_exact(sized(design))) {
        if (done_.simulations >= most.simulations || (stopped() && !leaders_.empty())) {
          forget(design);
          return true;
        }
        done_.simulations += device.trials;
      }
      accuracies.push_back(study_.shared(sized(design)));
      return false;
    });
  }

  std::vector<Priced> batch(fresh.size());
  parallel_for(fresh.size(), [&](std::size_t i) {
    const Outcome& outcome = simulations_->outcomes.at(behaviour_of(fresh[i]));
    const auto price = [&](const Outcome& of) {
      return measure(sized(fresh[i]), of, point_.technology, device);
    };
    const Metrics metrics =
        accuracies.empty()
            ? price(outcome)
            : price({outcome.activity, outcome.trials, outcome.cycles_stddev, accuracies[i]});
    batch[i] = as_priced(fresh[i], metrics);
  });
  keep(batch);
}

void Archive::offer(const std::vector<Design>& designs, const Work& most) {
  for (std::size_t first = 0; first < designs.size(); first += kDesignsPerBatch) {
    if (first > 0 && stopped()) break;
    const Design* begin = designs.data() + first;
    offer_batch({begin, begin + std::min(kDesignsPerBatch, designs.size() - first)}, most);
  }
}

void Archive::keep(const std::vector<Priced>& batch) {
  const std::uint64_t first_id = next_id_;
  for (const Priced& priced : batch) {
    const std::uint64_t id = next_id_++;
    PerSorter& of_sorter = per_sorter_[priced.design.algorithm];
    add_leader(of_sorter.leaders, priced, kLeadersPerSorter);
    const Design architecture = architecture_class(priced.design);
    Priced& elite = of_sorter.by_architecture.try_emplace(architecture, priced).first->second;
    if (priced < elite) elite = priced;

    const auto broken = std::ranges::find_if(
        goal_.constraints, [&](const Constraint& one) { return !one.allows(priced.metrics); });
    if (broken != goal_.constraints.end()) {
      ++tally_.counts.at(Tally::kFirstConstraint + (broken - goal_.constraints.begin()));
      continue;
    }
    ++tally_.counts[0];
    add_leader(leaders_, priced, goal_.pareto.empty() ? 1 : kBestKept);
    if (goal_.pareto.empty()) continue;
    const auto costs = as_costs(goal_.pareto, priced.metrics);
    front_.add(id, costs.data());
    std::vector<Priced>& extremes =
        of_sorter.extremes.try_emplace(architecture, goal_.pareto.size(), priced).first->second;
    for (std::size_t i = 0; i < extremes.size(); ++i) {
      const Metric metric = goal_.pareto[i];
      if (costs[i] < as_cost(metric, extremes[i].metrics[metric])) extremes[i] = priced;
    }
  }

  std::map<std::uint64_t, Priced> kept;
  for (const std::uint64_t id : front_.ids()) {
    if (id < first_id) {
      kept.insert(on_front_.extract(id));
    } else {
      kept.emplace(id, batch[id - first_id]);
    }
  }
  on_front_ = std::move(kept);
}

std::vector<Priced> Archive::front() const {
  std::vector<Priced> points;
  points.reserve(on_front_.size());
  for (const auto& [id, priced] : on_front_) points.push_back(priced);
  std::sort(points.begin(), points.end());
  return points;
}

bool Archive::can_price(const Design& design) const {
  return simulations_->outcomes.contains(behaviour_of(design)) &&
         check_design(sized(design), &point_.technology) == nullptr;
}

Priced Archive::faultless(const Design& design) const {
  return as_priced(design, measure(sized(design), simulations_->outcomes.at(behaviour_of(design)),
                                   point_.technology, point_.config.device));
}

Result Archive::result(const Design& design) {
  Result result{sized(design), simulations_->outcomes.at(behaviour_of(design))};
  const DeviceOptions& device = point_.config.device;
  if (device.has_errors())
    result.outcome.accuracy = study_.shared(result.geometry, goal_.needs_accuracy());
  result.metrics = measure(result.geometry, result.outcome, point_.technology, device);
  return result;
}

}  // namespace sortscape
