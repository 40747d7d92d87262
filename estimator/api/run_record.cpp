#include "api/run_record.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "io/files.hpp"
#include "io/shipped.hpp"
#include "report/json.hpp"
#include "report/notices.hpp"
#include "report/search_text.hpp"

namespace sortscape {
namespace {

constexpr int kRunSchema = 1;

Json hashes_json(const std::vector<FileHash>& files, const Study& study) {
  Json list = Json::array();
  for (const FileHash& file : files)
    list.push_back({{"path", study.spell(file.path)}, {"xxh3", file.hash}});
  return list;
}

std::vector<FileHash> hashes_from(const Json& list) {
  std::vector<FileHash> files;
  for (const Json& file : list) files.push_back({file.at("path"), file.at("xxh3")});
  return files;
}

/// Messages name files as they were opened; the record names them as the study does.
Warnings spelled_warnings(const Inputs& inputs) {
  Warnings warnings = inputs.warnings;
  const auto respell = [&](const std::string& path, const std::string& spelling) {
    for (std::string& warning : warnings) {
      if (warning.starts_with(path + ":")) warning.replace(0, path.size(), spelling);
    }
  };
  for (const FileHash& file : inputs.data_files)
    respell(file.path, inputs.sweep.base.study.spell(file.path));
  respell(inputs.sweep.base.file, inputs.title);
  return warnings;
}

/// Whether the sweep names a file that moves with it.
bool holds_files(const Plan& plan) {
  const Config& base = plan.sweep().base;
  const auto is_held = [&](const std::string& path) { return base.study.holds(path); };
  const Workload& workload = base.workload;
  for (const std::string& path : {base.tech, workload.file, workload.graph, workload.weights,
                                  workload.text, workload.trace, workload.flows}) {
    if (is_held(path)) return true;
  }
  return std::any_of(plan.sweep().axes.begin(), plan.sweep().axes.end(), [&](const Axis& axis) {
    for (std::uint64_t at = 0; at < axis.size() && axis.at(at).as<std::string>() != nullptr; ++at) {
      if (is_held(plain_text(axis.at(at)))) return true;
    }
    return false;
  });
}

/// Where the sweep file lies. Shards that were gathered from elsewhere no longer show the way, so
/// the working folder is tried too.
std::filesystem::path recorded_sweep_file(const Json& json, const std::filesystem::path& folder) {
  if (!json.contains("study")) return folder / kRunRecord;
  const std::filesystem::path title = json.at("title").get<std::string>();
  const std::filesystem::path recorded = folder / json.at("study").get<std::string>() / title;
  std::error_code absent;
  const bool is_here =
      !std::filesystem::exists(recorded, absent) && std::filesystem::exists(title, absent);
  return is_here ? title : recorded;
}

Share share_from(const Json& json, const std::string& file) {
  Share share{{json.at("index"), json.at("count")}};
  if (json.contains("array")) {
    const Json& array = json.at("array");
    share.array = {array.at("first"), array.at("step"), array.at("tasks")};
  }
  if (share.shard.index >= share.shard.count || (share.array && share.array->step == 0)) {
    throw InputError({.file = file, .key = "shard"},
                     "expected an index below the count, and a step above 0");
  }
  return share;
}

template <typename Read>
auto with_run_record(const std::filesystem::path& folder, Read read) {
  const std::string file = folder / kRunRecord;
  try {
    const Json json = Json::parse(read_file(file));
    if (json.at("schema") != kRunSchema) {
      throw InputError(
          {.file = file, .key = "schema"},
          fmt::format("is {}; this release reads {}", json.at("schema").dump(), kRunSchema));
    }
    return read(json, file);
  } catch (const Json::exception& error) {
    throw InputError({.file = file}, fmt::format("is not the record of a sweep: {}", error.what()));
  }
}

Json run_record(const Plan& plan, const std::optional<Share>& share, const SweepSummary& counts,
                const std::filesystem::path& folder) {
  const Inputs& inputs = plan.inputs();
  const Study& study = plan.sweep().base.study;
  Json technologies = Json::array();
  for (const TechnologyFile& file : inputs.technologies)
    technologies.push_back({{"name", file.name}, {"toml", technology_toml(file)}});
  Json rejected = Json::object();
  for (const auto& [reason, count] : counts.rejected) rejected[reason] = count;

  Json json{{"schema", kRunSchema},
            {"version", version()},
            {"title", inputs.title},
            {"fingerprint", plan.fingerprint()}};
  json["counts"] = {{"points", counts.points},
                    {"feasible", counts.feasible},
                    {"equivalent", counts.equivalent},
                    {"rejected", rejected},
                    {"cycle_behaviours", plan.designs().behaviours()},
                    {"workloads", plan.workloads().size()},
                    {"technologies", plan.technologies().size()}};
  if (share)
    json["shard"] = {{"index", share->shard.index},
                     {"count", share->shard.count},
                     {"numbering", Numbering::Current}};
  if (share && share->array) {
    const JobArray& array = *share->array;
    json["shard"]["array"] = {{"first", array.first}, {"step", array.step}, {"tasks", array.tasks}};
  }
  if (share && share->shard.count > 1) json["counts"].erase("equivalent");  // known once merged
  if (holds_files(plan)) json["study"] = study.seen_from(folder).way();
  json["files"] = {{"toml", hashes_json(inputs.toml_files, study)},
                   {"data", hashes_json(inputs.data_files, study)}};
  json["warnings"] = spelled_warnings(inputs);
  json["inputs"] = {
      {"sweep", sweep_toml(inputs.sweep)}, {"rows", inputs.rows}, {"technologies", technologies}};
  return json;
}

}  // namespace

std::string run_record_json(const Plan& plan, const std::optional<Share>& share,
                            const SweepSummary& counts, const std::filesystem::path& folder) {
  return json_text(run_record(plan, share, counts, folder));
}

std::string run_record_json(const Optimum& optimum, const std::filesystem::path& folder) {
  const SweepSummary& summary = optimum.collected.summary;
  Json sorters = Json::array();
  std::int64_t behaviours = 0;
  for (const SorterFound& sorter : optimum.sorters) {
    Json& one = sorters.emplace_back(Json{{"name", sorter.name},
                                          {"designs_tried", sorter.tried.designs},
                                          {"cycle_behaviours", sorter.tried.simulations},
                                          {"combinations", sorter.combinations},
                                          {"exhaustive", sorter.exhausted}});
    behaviours += sorter.tried.simulations;
    if (!sorter.best) {
      one["why_none"] = why_none(sorter);
      continue;
    }
    one["best"]["label"] = design_label(sorter.best->geometry.design);
    one["best"]["metrics"] = metrics_json(sorter.best->metrics, summary.metrics);
  }
  Json record = run_record(optimum.plan, std::nullopt, summary, folder);
  // `sweep --resume` must not take this folder for its own finished work.
  record["fingerprint"] = optimum.plan.fingerprint() + "-search";
  record["counts"]["cycle_behaviours"] = behaviours;
  record["search"] = {{"seed", optimum.seed},
                      {"effort", optimum.effort},
                      {"interrupted", optimum.interrupted},
                      {"notes", sentences(summary.groups.at(0).notes)},
                      {"sorters", sorters}};
  return json_text(record);
}

std::string MapRecord::fingerprint(const Plan& plan) const {
  return fmt::format("{}-map-{}-{}", plan.fingerprint(), search.seed, search.effort);
}

std::string run_record_json(const Plan& plan, const MapRecord& map, const SweepSummary& counts,
                            const std::filesystem::path& folder) {
  Json record = run_record(plan, map.share, counts, folder);
  record["fingerprint"] = map.fingerprint(plan);
  record["counts"].erase("cycle_behaviours");
  record["search"] = {{"seed", map.search.seed}, {"effort", map.search.effort}};
  return json_text(record);
}

RunRecord read_run_record(const std::filesystem::path& folder) {
  return with_run_record(folder, [](const Json& json, const std::string& file) {
    RunRecord record{json.at("fingerprint"), std::nullopt};
    if (json.contains("shard")) record.share = share_from(json.at("shard"), file);
    if (json.contains("search"))
      record.search = {json.at("search").at("seed"), json.at("search").at("effort")};
    return record;
  });
}

Inputs read_recorded_inputs(const std::filesystem::path& folder) {
  return with_run_record(folder, [&](const Json& json, const std::string& file) {
    const Json& stored = json.at("inputs");
    // Paths are relative to the sweep file, so the settings count as that file's.
    const std::string sweep_file = recorded_sweep_file(json, folder);
    Settings settings = parse_settings(stored.at("sweep").get<std::string>(), file);
    for (Setting& setting : settings) setting.where.file = sweep_file;
    Inputs inputs{.sweep = make_sweep(settings, sweep_file),
                  .title = json.at("title"),
                  .rows = stored.at("rows"),
                  .data_files = hashes_from(json.at("files").at("data")),
                  .toml_files = hashes_from(json.at("files").at("toml")),
                  .warnings = json.at("warnings")};
    const int numbering = json.at("shard").value("numbering", 1);
    if (numbering < 1 || numbering > static_cast<int>(Numbering::Current))
      throw InputError({.file = file, .key = "shard.numbering"},
                       "is unknown; a later release may have written it");
    inputs.numbering = static_cast<Numbering>(numbering);
    for (const Json& technology : stored.at("technologies")) {
      inputs.technologies.push_back(
          parse_technology(technology.at("toml").get<std::string>(), file));
      inputs.technologies.back().name = technology.at("name");
    }
    return inputs;
  });
}

}  // namespace sortscape
