#include "explore/sweep/run_record.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

using RunJson = nlohmann::ordered_json;

constexpr int kRunSchema = 1;

RunJson hashes_json(const std::vector<FileHash>& files) {
  RunJson list = RunJson::array();
  for (const FileHash& file : files) list.push_back({{"path", file.path}, {"xxh3", file.hash}});
  return list;
}

std::vector<FileHash> hashes_from(const RunJson& list) {
  std::vector<FileHash> files;
  for (const RunJson& file : list) files.push_back({file.at("path"), file.at("xxh3")});
  return files;
}

template <typename Read>
auto with_run_record(const std::filesystem::path& folder, Read read) {
  const std::string file = folder / kRunRecord;
  try {
    const RunJson json = RunJson::parse(read_file(file));
    if (json.at("schema") != kRunSchema) {
      throw InputError(
          {.file = file, .key = "schema"},
          fmt::format("is {}; this release reads {}", json.at("schema").dump(), kRunSchema));
    }
    return read(json, file);
  } catch (const RunJson::exception& error) {
    throw InputError({.file = file}, fmt::format("is not the record of a sweep: {}", error.what()));
  }
}

}  // namespace

std::string run_record_json(const Plan& plan, const std::optional<Shard>& shard,
                            const Digest& counts) {
  const Inputs& inputs = plan.inputs();
  RunJson technologies = RunJson::array();
  for (const TechnologyFile& file : inputs.technologies)
    technologies.push_back({{"name", file.name}, {"toml", technology_toml(file)}});
  RunJson rejected = RunJson::object();
  for (const auto& [reason, count] : counts.rejected) rejected[reason] = count;

  RunJson json{{"schema", kRunSchema},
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
  if (shard) json["shard"] = {{"index", shard->index}, {"count", shard->count}};
  if (shard && shard->count > 1) json["counts"].erase("equivalent");  // known once all are merged
  json["files"] = {{"toml", hashes_json(inputs.toml_files)},
                   {"data", hashes_json(inputs.data_files)}};
  json["warnings"] = inputs.warnings;
  json["inputs"] = {
      {"sweep", sweep_toml(inputs.sweep)}, {"rows", inputs.rows}, {"technologies", technologies}};
  return json.dump(2, ' ', false, RunJson::error_handler_t::replace) + "\n";
}

RunRecord read_run_record(const std::filesystem::path& folder) {
  return with_run_record(folder, [](const RunJson& json, const std::string& file) {
    RunRecord record{json.at("fingerprint"), std::nullopt};
    if (json.contains("shard"))
      record.shard = Shard{json["shard"].at("index"), json["shard"].at("count")};
    if (record.shard && record.shard->index >= record.shard->count) {
      throw InputError({.file = file, .key = "shard"}, "expected an index below the count");
    }
    return record;
  });
}

Inputs read_recorded_inputs(const std::filesystem::path& folder) {
  return with_run_record(folder, [](const RunJson& json, const std::string& file) {
    const RunJson& stored = json.at("inputs");
    Inputs inputs{
        .sweep = make_sweep(parse_settings(stored.at("sweep").get<std::string>(), file), file),
        .title = json.at("title"),
        .rows = stored.at("rows"),
        .data_files = hashes_from(json.at("files").at("data")),
        .toml_files = hashes_from(json.at("files").at("toml")),
        .warnings = json.at("warnings")};
    for (const RunJson& technology : stored.at("technologies")) {
      inputs.technologies.push_back(
          parse_technology(technology.at("toml").get<std::string>(), file));
      inputs.technologies.back().name = technology.at("name");
    }
    return inputs;
  });
}

}  // namespace sortscape
