#include <algorithm>
#include <cmath>
#include <map>

#include "explore/point.hpp"
#include "explore/sweep/front.hpp"
#include "explore/sweep/journal.hpp"
#include "explore/sweep/phases.hpp"
#include "explore/sweep/plan.hpp"
#include "explore/sweep/winner_maps.hpp"
#include "io/parallel.hpp"
#include "model/bill_memo.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

// Part of the stored format: a shard's journal is complete when it has all its batches.
constexpr std::uint64_t kPointsPerBatch = 32768;
constexpr std::uint32_t kNoFamily = UINT32_MAX;

std::uint64_t pieces_per_batch(const Plan& plan) {
  return std::max<std::uint64_t>(1, kPointsPerBatch / plan.workloads().size());
}

struct Families {
  std::vector<std::vector<std::uint32_t>> members;
  std::vector<std::uint32_t> of_workload;
};

/// Adds `entry` to the part of `list` from `start` on, unless its design is there.
void add_if_absent(std::vector<Entry>& list, std::size_t start, const std::optional<Entry>& entry) {
  if (entry && std::none_of(list.data() + start, list.data() + list.size(),
                            [&](const Entry& other) { return other.design == entry->design; })) {
    list.push_back(*entry);
  }
}

MetricSet metrics_to_rank(const Sweep& sweep) {
  MetricSet wanted;
  wanted.set(static_cast<int>(sweep.rank_by));
  for (const Metric metric : sweep.pareto) wanted.set(static_cast<int>(metric));
  for (const Constraint& constraint : sweep.constraints)
    wanted.set(static_cast<int>(constraint.metric));
  return wanted;
}

/// Prices the part of a batch that lies in one technology.
class Pricer {
 public:
  Pricer(const Plan& plan, const OutcomeFile& outcomes, const Families& families,
         std::uint64_t technology, Batch& batch)
      : plan_(plan),
        sweep_(plan.sweep()),
        outcomes_(outcomes),
        families_(families),
        technology_(technology),
        first_group_(static_cast<std::uint32_t>(technology * plan.workloads().size())),
        process_(plan.process(technology)),
        wanted_(metrics_to_rank(sweep_)),
        batch_(batch),
        groups_(plan.workloads().size(),
                {Leaders(sweep_.keep_all ? SIZE_MAX : kBestKept), Front(sweep_.pareto.size())}),
        means_(families.members.size(), Leaders(kMeansKept)),
        correct_means_(means_.size()) {
    if (!has_maps(plan)) return;
    for (Group& group : groups_) group.contenders.emplace(plan);
  }

  void price(const SizeRun& run) {
    const std::uint64_t length = run.end - run.begin;
    products_.assign(means_.size() * length, {});
    for (std::uint32_t workload = 0; workload < groups_.size(); ++workload) {
      outcomes_.read(workload, run.local_behaviour,
                     outcomes_.accuracy_slot(technology_, run.design), outcome_);
      memo_.enter(run.local_behaviour * groups_.size() + workload);
      const std::uint32_t family = families_.of_workload[workload];
      Geometry geometry = plan_.shape(workload);
      geometry.design = run.design;
      for (std::uint64_t size = run.begin; size < run.end; ++size) {
        set_size(geometry, plan_.designs(), size);
        const auto score =
            price_point(geometry, workload, static_cast<std::uint32_t>(run.first_number + size));
        if (score) products_[family * length + size - run.begin].multiply(*score);
      }
    }
    for (std::size_t i = 0; i < products_.size(); ++i) {
      const std::vector<std::uint32_t>& members = families_.members[i / length];
      if (products_[i].count < members.size()) continue;
      const Entry entry{as_cost(sweep_.rank_by, products_[i].mean()),
                        first_group_ + members.front(),
                        static_cast<std::uint32_t>(run.first_number + run.begin + i % length)};
      means_[i / length].add(entry);
      if (products_[i].correct) keep_better(correct_means_[i / length], entry);
    }
  }

  void finish() {
    for (std::uint32_t workload = 0; workload < groups_.size(); ++workload) {
      Group& group = groups_[workload];
      if (group.feasible == 0) continue;
      group.ranked.move_to(batch_[List::Ranked]);
      const std::size_t start = batch_[List::Front].size();
      for (const std::uint64_t design : group.front.ids()) {
        batch_[List::Front].push_back(
            {0, first_group_ + workload, static_cast<std::uint32_t>(design)});
      }
      add_if_absent(batch_[List::Front], start, group.best_correct);
      if (group.contenders) {
        for (const Entry& entry : group.contenders->entries())
          add_if_absent(batch_[List::Front], start, entry);
      }
      batch_[List::Feasible].push_back({0, first_group_ + workload, group.feasible});
    }
    for (std::size_t family = 0; family < means_.size(); ++family) {
      const std::size_t start = batch_[List::Means].size();
      means_[family].move_to(batch_[List::Means]);
      add_if_absent(batch_[List::Means], start, correct_means_[family]);
    }
  }

 private:
  struct Group {
    Leaders ranked;
    Front front;
    std::uint32_t feasible = 0;
    std::optional<Entry> best_correct{};
    std::optional<MapContenders> contenders{};
  };

  struct Score {
    double value;  ///< of the ranking metric
    bool correct;
  };

  /// A geometric mean in the making. A factor that is not positive makes it 0.
  struct LogProduct {
    double sum = 0;
    std::size_t count = 0;
    bool correct = true;

    void multiply(Score factor) {
      sum += factor.value > 0 ? portable_log(factor.value) : -HUGE_VAL;
      correct = correct && factor.correct;
      ++count;
    }
    double mean() const { return portable_exp(sum / static_cast<double>(count)); }
  };

  /// Returns the score of a feasible point whose workload has a family.
  std::optional<Score> price_point(const Geometry& geometry, std::uint32_t workload,
                                   std::uint32_t design) {
    auto& counts = batch_.tally.counts;
    Pricing pricing(geometry, outcome_, process_->technology, process_->device, &memo_);
    if (pricing.limit() != nullptr) {
      ++counts[Tally::slot_of(pricing.limit())];
      return std::nullopt;
    }
    const Metrics& metrics = pricing.metrics(wanted_);
    for (std::size_t i = 0; i < sweep_.constraints.size(); ++i) {
      if (sweep_.constraints[i].allows(metrics)) continue;
      ++counts.at(Tally::kFirstConstraint + i);
      return std::nullopt;
    }
    ++counts[0];
    Group& group = groups_[workload];
    ++group.feasible;
    const Entry entry{as_cost(sweep_.rank_by, metrics[sweep_.rank_by]), first_group_ + workload,
                      design};
    group.ranked.add(entry);
    if ((!group.best_correct || entry < *group.best_correct) && pricing.sorts_correctly())
      group.best_correct = entry;
    if (group.contenders) group.contenders->offer(geometry.design, pricing, entry);
    group.front.add(design, as_costs(sweep_.pareto, metrics).data());
    if (families_.of_workload[workload] == kNoFamily) return std::nullopt;
    return Score{metrics[sweep_.rank_by], pricing.sorts_correctly()};
  }

  const Plan& plan_;
  const Sweep& sweep_;
  const OutcomeFile& outcomes_;
  const Families& families_;
  std::uint64_t technology_;
  std::uint32_t first_group_;
  std::shared_ptr<const Plan::Process> process_;
  MetricSet wanted_;
  Batch& batch_;
  std::vector<Group> groups_;
  std::vector<Leaders> means_;
  std::vector<std::optional<Entry>> correct_means_;
  std::vector<LogProduct> products_;
  Outcome outcome_;
  BillMemo memo_;
};

std::string price_batch(const Plan& plan, Shard shard, const OutcomeFile& outcomes,
                        const Families& families, std::uint64_t index) {
  const std::uint64_t pieces = pieces_per_technology(plan, shard);
  const std::uint64_t begin = index * pieces_per_batch(plan);
  const std::uint64_t end =
      std::min(begin + pieces_per_batch(plan), pieces * plan.technologies().size());
  Batch batch;
  for (std::uint64_t technology = begin / pieces; technology * pieces < end; ++technology) {
    const std::uint64_t start = technology * pieces;
    Pricer pricer(plan, outcomes, families, technology, batch);
    for_each_size_run(plan.designs(), shard, std::max(begin, start) - start,
                      std::min(end - start, pieces),
                      [&](const SizeRun& run) { pricer.price(run); });
    pricer.finish();
  }
  return batch.encode();
}

}  // namespace

std::vector<std::vector<std::uint32_t>> workload_families(const Plan& plan) {
  std::map<std::tuple<int, Encoding, int, int>, std::vector<std::uint32_t>> by_shape;
  for (std::uint32_t workload = 0; workload < plan.workloads().size(); ++workload) {
    const Geometry& shape = plan.shape(workload);
    by_shape[{shape.rows, shape.format.encoding, shape.format.bits, shape.format.exponent_bits}]
        .push_back(workload);
  }
  std::vector<std::vector<std::uint32_t>> families;
  for (auto& [shape, members] : by_shape) {
    if (members.size() > 1) families.push_back(std::move(members));
  }
  std::sort(families.begin(), families.end());
  return families;
}

std::uint64_t batches_of(const Plan& plan, Shard shard) {
  return (pieces_per_technology(plan, shard) * plan.technologies().size() + pieces_per_batch(plan) -
          1) /
         pieces_per_batch(plan);
}

void price_sweep(const Plan& plan, Shard shard, const OutcomeFile& outcomes, Journal& journal,
                 const Progress& progress) {
  Families families{workload_families(plan), std::vector(plan.workloads().size(), kNoFamily)};
  for (std::uint32_t family = 0; family < families.members.size(); ++family) {
    for (const std::uint32_t workload : families.members[family])
      families.of_workload[workload] = family;
  }
  const std::uint64_t total = batches_of(plan, shard);
  std::uint64_t next = journal.batches();
  run_in_order([&]() -> Task {
    if (next >= total) return {};
    return [&, index = next++] {
      return [&, encoded = price_batch(plan, shard, outcomes, families, index)] {
        journal.append(encoded);
        progress("pricing", journal.batches(), total);
      };
    };
  });
}

Tally screen_sweep(const Plan& plan) {
  Tally tally;
  const std::uint64_t workloads = plan.workloads().size();
  for (std::uint64_t technology = 0; technology < plan.technologies().size(); ++technology) {
    const auto process = plan.process(technology);
    for_each_size_run(
        plan.designs(), {}, 0, pieces_per_technology(plan, {}), [&](const SizeRun& run) {
          for (std::uint64_t workload = 0; workload < workloads; ++workload) {
            Geometry geometry = plan.shape(workload);
            geometry.design = run.design;
            for (std::uint64_t size = run.begin; size < run.end; ++size) {
              set_size(geometry, plan.designs(), size);
              ++tally.counts[Tally::slot_of(check_design(geometry, &process->technology))];
            }
          }
        });
  }
  return tally;
}

}  // namespace sortscape
