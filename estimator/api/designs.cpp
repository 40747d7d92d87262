#include "api/designs.hpp"

#include <set>

#include "config/keys.hpp"
#include "io/files.hpp"
#include "report/estimate.hpp"
#include "report/jobs.hpp"
#include "sorters/keys.hpp"

namespace sortscape::api {
namespace {

/// Past this many entries, a cache of a DesignLoop starts again.
constexpr std::size_t kMostCached = 8192;

void refuse_overwrite(const char* option, const std::string& written, const std::string& read) {
  if (std::error_code absent; std::filesystem::equivalent(written, read, absent))
    throw InputError({.key = option}, "would overwrite the weights; name another file");
}

/// A model's further files, such as its shards, are known only once it is read.
void check_outputs(const PruneOptions& options, const Pruning& pruning) {
  std::set<std::string> read;
  for (const FileHash& file : pruning.network.files) read.insert(file.path);
  for (const Tensor& tensor : pruning.network.tensors) read.insert(tensor.side_file);
  for (const std::string& file : read) {
    refuse_overwrite("--masks", options.masks, file);
    if (!pruning.held) continue;
    for (const auto& [path, bytes] : pruning.held->files) refuse_overwrite("--out", path, file);
  }
}

void check_outputs(const PruneOptions& options, const std::string& weights) {
  const std::string& masks = options.masks;
  const std::string& out = options.pruning.out;
  if (!masks.empty() && !masks.ends_with(".safetensors"))
    throw InputError({.key = "--masks"},
                     "expected a name that ends in .safetensors, found " + quote(masks));
  if (!masks.empty() && !out.empty() &&
      std::filesystem::absolute(masks).lexically_normal() ==
          std::filesystem::absolute(out).lexically_normal()) {
    throw InputError({.key = "--out"}, "is also the file of --masks; name another");
  }
  refuse_overwrite("--masks", masks, weights);
  refuse_overwrite("--out", out, weights);
}

Config read_prune_config(const ConfigInput& input, const PruneOptions& options) {
  Settings settings = read_settings(input, "workload.weights");
  if (!options.weights.empty())
    settings.push_back({{.file = "--weights", .key = "workload.weights"}, {options.weights}});
  if (options.rate)
    settings.push_back({{.file = "--rate", .key = "workload.rate"}, {*options.rate}});
  if (!options.pruning.mapping.empty() &&
      std::ranges::count(settings, "device.bit_error_rate", &Setting::key) == 0)
    settings.push_back({{.file = "--mapping", .key = "device.errors"}, {true}});
  return make_job_config(std::move(settings), input.name(), Job::Prune);
}

}  // namespace

Answer<Estimate> estimate(const ConfigInput& input, const EvaluateOptions& options,
                          const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    Estimate result = evaluate(load_point(read_config(input)), options);
    notices = result.warnings;
    return result;
  });
}

Answer<Comparison> compare(const ConfigInput& input, const CompareOptions& options,
                           const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    ComparisonOptions read{.with_host = options.with_host, .tune_for = options.tune_for};
    for (const std::string& file : options.against) read.others.push_back(read_config({file}));
    Comparison result = compare_sorters(read_config(input), read);
    add_all(notices, comparison_warnings(result));
    return result;
  });
}

DesignLoop::DesignLoop(Config config)
    : written_(std::move(config)),
      point_(load_without_design(written_)),
      trials_(written_.workload, point_.loaded.sorts, {.reused = true}),
      study_(point_) {}

DesignLoop::Change DesignLoop::read_change(const std::string& text) {
  const Setting setting = parse_override(text).front();
  Config config;
  apply_setting(config, setting);
  if (setting.key() == "design.algorithm") return {nullptr, config.design.algorithm};
  for (const SlottedKey* key : all_design_keys()) {
    if (dotted(*key) == setting.key()) return {key, key->of(config.design)};
  }
  throw InputError(
      setting.where,
      "is not a design key; the numbers and the technology are fixed when the Estimator is made");
}

void DesignLoop::apply(const std::string& text, Design& design) {
  const std::lock_guard lock(mutex_);
  if (changes_.size() > kMostCached) changes_.clear();
  auto known = changes_.find(text);
  if (known == changes_.end()) known = changes_.emplace(text, read_change(text)).first;
  const auto [key, value] = known->second;
  if (key == nullptr) {
    design.algorithm = static_cast<int>(value);
  } else {
    key->set(design, value);
  }
}

Outcome DesignLoop::outcome(const Geometry& geometry) {
  const Design behaviour = behaviour_of(geometry.design);
  std::unique_lock lock(mutex_);
  auto known = outcomes_.find(behaviour);
  if (known == outcomes_.end()) {
    lock.unlock();
    const Outcome simulated = trials_.simulate({&geometry.design, 1}).front();
    lock.lock();
    if (outcomes_.size() > kMostCached) outcomes_.clear();
    known = outcomes_.emplace(behaviour, simulated).first;
  }
  Outcome found = known->second;
  if (written_.device.has_errors()) found.accuracy = study_.shared(geometry);
  return found;
}

Answer<Metrics> DesignLoop::metrics(const std::vector<std::string>& changes) {
  static const Monitor unwatched;
  return answer(unwatched, [&](Notices&) {
    Geometry geometry = point_.geometry;
    geometry.design = written_.design;
    for (const std::string& text : changes) apply(text, geometry.design);
    geometry.design = canonical(geometry.design, geometry.key_bits());
    if (check_design(geometry, &point_.technology) != nullptr) {
      Config located = written_;
      for (const std::string& text : changes) apply_setting(located, parse_override(text).front());
      require_buildable(geometry, &point_.technology, located);
    }
    return measure(geometry, outcome(geometry), point_.technology, written_.device);
  });
}

Answer<std::shared_ptr<DesignLoop>> prepare_loop(const ConfigInput& input, const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    auto loop = std::make_shared<DesignLoop>(read_config(input));
    notices = loop->point().warnings;
    return loop;
  });
}

Answer<std::vector<HelpSection>> keys(const std::string& word, const Monitor& monitor) {
  return answer(monitor, [&](Notices&) {
    std::vector<HelpSection> found = reference(word);
    if (!found.empty()) return found;
    throw InputError("nothing has " + quote(word) + " in its name or help; the nearest key is " +
                     nearest(word, key_names()));
  });
}

Answer<Routing> dijkstra(const ConfigInput& input, const DijkstraOptions& options,
                         const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    Settings settings = read_settings(input);
    if (!options.graph.empty())
      settings.push_back({{.file = "--graph", .key = "workload.graph"}, {options.graph}});
    if (options.queue) {
      std::erase_if(settings, [&](const Setting& setting) {
        return setting.where.file == input.name() &&
               (setting.key() == "workload.job" || is_source(setting.key()));
      });
      settings.push_back({{.file = "--from", .key = "workload.from"}, {options.from}});
      settings.push_back({{.file = "--to", .key = "workload.to"}, {options.to}});
    }
    const Config config = make_job_config(std::move(settings), input.name(),
                                          options.queue ? Job::Queue : Job::Dijkstra);
    add_all(notices, config.warnings);
    Routing routing = find_route(config, options.from, options.to);
    add_all(notices, routing.estimate.warnings);
    return routing;
  });
}

Answer<Pruning> prune(const ConfigInput& input, const PruneOptions& options,
                      const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    const Config config = read_prune_config(input, options);
    add_all(notices, config.warnings);
    check_outputs(options, config.workload.weights);
    PruningOptions watched = options.pruning;
    watched.progress = monitor.progress;
    Pruning pruning = prune_network(config, watched);
    add_all(notices, pruning.warnings);
    check_outputs(options, pruning);
    if (!options.masks.empty()) write_file(options.masks, masks_safetensors(pruning));
    if (!pruning.held) return pruning;
    const auto& files = pruning.held->files;
    if (std::error_code unwritable; files.size() > 1)
      std::filesystem::create_directory(std::filesystem::path(files[0].first).parent_path(),
                                        unwritable);
    for (const auto& [path, bytes] : files) write_file(path, bytes);
    return pruning;
  });
}

}  // namespace sortscape::api
