#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "config/sweep.hpp"
#include "config/technology_file.hpp"
#include "data/loaded.hpp"
#include "explore/sweep/space.hpp"
#include "model/design.hpp"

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

/// Reports that `done` of `total` of a phase's work is finished.
using Progress =
    std::function<void(std::string_view phase, std::uint64_t done, std::uint64_t total)>;

/// All that a sweep reads from outside, but for the numbers themselves. A shard stores it.
struct Inputs {
  Sweep sweep{};
  std::string title{};
  std::vector<TechnologyFile> technologies{};  ///< one for each value of `tech`
  std::vector<int> rows{};                     ///< of each workload, seeds aside
  std::vector<FileHash> data_files{};
  std::vector<FileHash> toml_files{};
  Warnings warnings{};
};

/// If the sweep compares sorters in a technology that is not fit for that.
Warnings architecture_warnings(const Sweep& sweep, const TechnologyFile& file);

/// Reads the technologies and tries every workload, so that bad input is refused before any work.
Inputs read_inputs(Sweep sweep);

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

  /// The first workload that has the same numbers, and so the same counts.
  std::uint64_t simulated_as(std::uint64_t workload) const;

  /// What pricing needs of one technology.
  struct Process {
    Technology technology;
    DeviceOptions device;
  };
  Process process(std::uint64_t technology) const;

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
};

}  // namespace sortscape
