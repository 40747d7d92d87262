#include "explore/sweep/plan.hpp"

#include <set>

#include "apps/job.hpp"
#include "config/rescale.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

constexpr std::string_view kSeedKey = "workload.seed";

/// The seed comes last: workloads that differ only in it have one shape, and stand together.
Product axes_of(const Sweep& sweep, Role role) {
  Product product;
  for (const bool seed : {false, true}) {
    for (const Axis& axis : sweep.axes) {
      if (axis.key().role == role && (axis.key().name == kSeedKey) == seed) product.add(axis);
    }
  }
  return product;
}

std::uint64_t size_of_axis(const Sweep& sweep, std::string_view key) {
  return sweep.axis(key) != nullptr ? sweep.axis(key)->size() : 1;
}

/// For each axis, whether it is skipped at this workload.
std::vector<bool> skipped_axes(const Config& base, const Product& workloads, std::uint64_t index,
                               IdleAxes idle_axes) {
  std::vector<bool> skipped(workloads.axes().size());
  if (idle_axes == IdleAxes::Refused) return skipped;
  Config config = base;
  workloads.apply(config, index);
  for (std::size_t axis = 0; axis < skipped.size(); ++axis)
    skipped[axis] = !workloads.axes()[axis].key().applies(config);
  return skipped;
}

void apply_workload(Config& config, const Product& workloads, std::uint64_t index,
                    IdleAxes idle_axes) {
  const std::vector<bool> skipped = skipped_axes(config, workloads, index, idle_axes);
  for (std::size_t axis = 0; axis < skipped.size(); ++axis) {
    if (!skipped[axis]) workloads.axes()[axis].apply(config, workloads.digit(index, axis));
  }
}

/// An axis that has no effect anywhere is refused like any such key.
void refuse_idle_axes(Config config, const Product& workloads) {
  for (const Axis& axis : workloads.axes()) {
    bool applies = false;
    for (std::uint64_t index = 0; index < workloads.size() && !applies; ++index) {
      workloads.apply(config, index);
      applies = axis.key().applies(config);
    }
    if (!applies)
      throw InputError(axis.where(), "has no effect here; it needs " + axis.key().needs);
  }
}

FileHash hash_file(const std::filesystem::path& path) {
  return {std::filesystem::weakly_canonical(path).string(), hash_text(read_file(path))};
}

}  // namespace

Notices architecture_warnings(const Sweep& sweep, const TechnologyFile& file) {
  const std::vector<int> algorithms = sweep.algorithms();
  Notices warnings;
  if (algorithms.size() > 1 || sweep.axis("design.memory") != nullptr)
    warnings = comparison_warnings(file.name, resolve(file));
  std::set<bool> has_values;
  for (const int algorithm : algorithms)
    has_values.insert(sorters()[algorithm]->describe({{algorithm}}, nullptr).io.has_values);
  if (has_values.size() > 1 && sweep.base.geometry(0).output == OutputKind::Either &&
      sweep.axis("workload.output") == nullptr)
    warnings.emplace_back(notice::Fact::DifferentJobs);
  // The pushes of a queue are in its plain metrics too.
  const std::optional<Metric> of_job = end_to_end(sweep.rank_by);
  if (of_job && sweep.states_job() && sweep.base.workload.job != Job::Queue)
    warnings.emplace_back(notice::RankingIgnoresJob{sweep.rank_by, *of_job});
  return warnings;
}

Inputs read_inputs(Sweep sweep, IdleAxes idle_axes) {
  Inputs inputs{.title = std::filesystem::path(sweep.base.file).filename().string(),
                .idle_axes = idle_axes};
  Config first = sweep.base;
  for (const Axis& axis : sweep.axes) {
    if (axis.key().role != Role::Workload) axis.apply(first, 0);
  }
  Config config = first;

  const Product workloads = axes_of(sweep, Role::Workload);
  if (idle_axes == IdleAxes::Skipped) refuse_idle_axes(first, workloads);
  for (std::uint64_t index = 0; index < workloads.size(); index += size_of_axis(sweep, kSeedKey)) {
    if (idle_axes == IdleAxes::Skipped) config = first;
    apply_workload(config, workloads, index, idle_axes);
    add_new(inputs.warnings, check_config(config));
    const Loaded loaded = config.locating([&] { return load_workload(config.workload, 0); });
    inputs.rows.push_back(rows_needed(loaded));
    add_new(inputs.data_files, loaded.files);
    add_new(inputs.warnings, loaded.warnings);
  }

  if (std::filesystem::is_regular_file(config.file))
    inputs.toml_files.push_back(hash_file(config.file));
  for (std::uint64_t index = 0; index < size_of_axis(sweep, "tech"); ++index) {
    if (const Axis* axis = sweep.axis("tech")) axis->apply(config, index);
    inputs.technologies.push_back(config.locating([&] { return load_technology(config.tech); }));
    for (const auto& path : inputs.technologies.back().files)
      add_new(inputs.toml_files, {hash_file(path)});
  }
  inputs.sweep = std::move(sweep);
  return inputs;
}

Plan::Plan(Inputs inputs)
    : inputs_(std::move(inputs)),
      designs_(sweep(), inputs_.numbering),
      workloads_(axes_of(sweep(), Role::Workload)),
      technologies_(axes_of(sweep(), Role::Technology)),
      seeds_(size_of_axis(sweep(), kSeedKey)) {
  if (inputs_.rows.size() * seeds_ != workloads_.size() ||
      inputs_.technologies.size() != size_of_axis(sweep(), "tech")) {
    throw InputError({.file = sweep().base.file},
                     "its workloads or technologies do not match its sweep");
  }
  for (const int rows : inputs_.rows) {
    shapes_.push_back(config(shapes_.size() * seeds_, 0).geometry(rows));
  }
  std::string all = std::string(version()) + sweep_toml(sweep());
  for (const TechnologyFile& file : inputs_.technologies) {
    resolved_.push_back(resolve(file));
    all += technology_toml(file);
  }
  for (const FileHash& file : inputs_.data_files) all += file.hash;
  fingerprint_ = hash_text(all);
}

std::uint64_t Plan::same_as(std::uint64_t workload) const {
  const std::vector<bool> skipped =
      skipped_axes(sweep().base, workloads_, workload, inputs_.idle_axes);
  for (std::size_t axis = 0; axis < skipped.size(); ++axis) {
    if (skipped[axis]) workload = workloads_.moved(workload, axis, 0);
  }
  return workload;
}

std::uint64_t Plan::simulated_as(std::uint64_t workload) const {
  for (const Key& key : demand_keys()) {
    for (std::size_t axis = 0; axis < workloads_.axes().size(); ++axis) {
      if (workloads_.axes()[axis].key().name == key.name)
        workload = workloads_.moved(workload, axis, 0);
    }
  }
  return workload;
}

Config Plan::config(std::uint64_t workload, std::uint64_t technology) const {
  Config config = sweep().base;
  apply_workload(config, workloads_, workload, inputs_.idle_axes);
  technologies_.apply(config, technology);
  return config;
}

// `tech` is the first key of the table, and so the first axis.
std::size_t Plan::file_index(std::uint64_t technology) const {
  return sweep().axis("tech") != nullptr ? technologies_.digit(technology, 0) : 0;
}

TechnologyFile Plan::technology_file(std::uint64_t technology) const {
  return with_overrides(inputs_.technologies[file_index(technology)], config(0, technology));
}

std::shared_ptr<const Plan::Process> Plan::process(std::uint64_t technology) const {
  constexpr std::size_t kMostKept = 64;
  auto& kept = processes_->by_technology;
  std::unique_lock lock(processes_->mutex);
  if (const auto found = kept.find(technology); found != kept.end()) return found->second;
  lock.unlock();

  const Config point = config(0, technology);
  Technology values = resolved_[file_index(technology)];
  const auto changed = [&] {
    change_values(values, point.technology);
    return prepare(values);
  };
  const auto made = std::make_shared<const Process>(Process{point.locating(changed), point.device});
  lock.lock();
  if (kept.size() == kMostKept) kept.clear();
  return kept[technology] = made;
}

}  // namespace sortscape
