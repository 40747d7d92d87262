#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "config/sweep.hpp"
#include "config/technology_file.hpp"
#include "data/loaded.hpp"
#include "explore/sweep/space.hpp"
#include "io/parallel.hpp"
#include "model/design.hpp"
#include "model/notices.hpp"

namespace sortscape {

/// The part of a sweep that one process does: every `count`th cycle behaviour, from `index`.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  std::uint64_t share_of(std::uint64_t behaviours) const {
    return (behaviours + count - 1 - index) / count;
  }
  std::uint64_t behaviour(std::uint64_t local) const { return index + local * count; }
};

/// What becomes of a swept key that has no effect on some of the workloads, as `take` has none on a
/// queue.
enum class IdleAxes : std::uint8_t { Refused, Skipped };

/// All that a sweep reads from outside, but for the numbers themselves. A shard stores it.
struct Inputs {
  Sweep sweep{};
  std::string title{};
  std::vector<TechnologyFile> technologies{};  ///< one for each value of `tech`
  std::vector<int> rows{};                     ///< of each workload, seeds aside
  std::vector<FileHash> data_files{};
  std::vector<FileHash> toml_files{};
  Warnings warnings{};
  Numbering numbering = Numbering::Current;
  IdleAxes idle_axes = IdleAxes::Refused;
};

/// If the sweep compares designs in a technology, on a job, or by a metric that is not fit for
/// that.
Notices architecture_warnings(const Sweep& sweep, const TechnologyFile& file);

/// Reads the technologies and tries every workload, so that bad input is refused before any work.
Inputs read_inputs(Sweep sweep, IdleAxes idle_axes = IdleAxes::Refused);

/// A sweep with its workloads, technologies and designs numbered. A group is one workload in one
/// technology.
class Plan {
 public:
  explicit Plan(Inputs inputs);

  const Inputs& inputs() const { return inputs_; }
  const Sweep& sweep() const { return inputs_.sweep; }
  const DesignSpace& designs() const { return designs_; }
  const Product& workloads() const { return workloads_; }
  const Product& technologies() const { return technologies_; }  ///< [device] keys count here
  std::uint64_t groups() const { return workloads_.size() * technologies_.size(); }

  /// Changes whenever a result could.
  const std::string& fingerprint() const { return fingerprint_; }

  Config config(std::uint64_t workload, std::uint64_t technology) const;
  TechnologyFile technology_file(std::uint64_t technology) const;

  /// The size and format of a workload, with the base design.
  const Geometry& shape(std::uint64_t workload) const { return shapes_[workload / seeds_]; }

  /// The first workload that differs only in keys without effect.
  std::uint64_t same_as(std::uint64_t workload) const;

  /// The first workload that has the same numbers, and so the same counts.
  std::uint64_t simulated_as(std::uint64_t workload) const;

  /// What pricing needs of one technology.
  struct Process {
    Technology technology;
    DeviceOptions device;
  };
  /// Preparing a technology takes as long as pricing thousands of points, so the last ones are
  /// kept.
  std::shared_ptr<const Process> process(std::uint64_t technology) const;

 private:
  std::size_t file_index(std::uint64_t technology) const;

  Inputs inputs_;
  DesignSpace designs_;
  Product workloads_;
  Product technologies_;
  std::uint64_t seeds_;
  std::vector<Geometry> shapes_;
  std::vector<Technology> resolved_;
  std::string fingerprint_;
  struct Processes {
    std::mutex mutex;
    std::map<std::uint64_t, std::shared_ptr<const Process>> by_technology;
  };
  std::shared_ptr<Processes> processes_ = std::make_shared<Processes>();
};

// A shard's work is numbered by technology, behaviour, variant and size, in that order. Each
// piece of it is one design, priced on every workload.
inline std::uint64_t pieces_per_technology(const Plan& plan, Shard shard) {
  return shard.share_of(plan.designs().behaviours()) * plan.designs().per_behaviour();
}

/// Designs that differ in their size alone, such as their banks.
struct SizeRun {
  std::uint64_t local_behaviour;
  std::uint64_t first_number;  ///< of the design with the first size of the axis
  const Design& design;
  std::uint64_t begin;
  std::uint64_t end;
};

/// Visits the distinct designs among pieces `begin` to `end` of one technology.
template <typename Visit>
void for_each_size_run(const DesignSpace& space, Shard shard, std::uint64_t begin,
                       std::uint64_t end, Visit visit) {
  const std::uint64_t sizes = space.sizes();
  std::vector<DesignSpace::Variant> variants;
  for (std::uint64_t row = begin / sizes; row * sizes < end; ++row) {
    const std::uint64_t local = row / space.variants();
    const std::uint64_t variant = row % space.variants();
    const std::uint64_t behaviour = shard.behaviour(local);
    if (variant == 0 || variants.empty()) space.list_variants(behaviour, variants);
    const SizeRun run{local, (behaviour * space.variants() + variant) * sizes,
                      variants[variant].design, std::max(begin, row * sizes) - row * sizes,
                      std::min(end - row * sizes, variants[variant].distinct_sizes)};
    if (run.begin < run.end) visit(run);
  }
}

/// The first size is already in the design, reduced.
inline void set_size(Geometry& geometry, const DesignSpace& space, std::uint64_t size) {
  if (size > 0) space.set_size(geometry.design, size);
}

}  // namespace sortscape
