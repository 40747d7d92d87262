#include "api/searches.hpp"

#include <fmt/format.h>

#include <set>
#include "api/folder_steps.hpp"
#include "api/map_findings.hpp"
#include "apps/choose_format.hpp"
#include "apps/job.hpp"
#include "config/toml_file.hpp"
#include "data/number_text.hpp"
#include "explore/search/request.hpp"
#include "io/files.hpp"
#include "report/csv.hpp"
#include "report/notices.hpp"
#include "report/search_text.hpp"

namespace sortscape::api {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDefaultTechnology = "rram-45nm";

/// A config may have any name, but no file of numbers is TOML. A pipe can be read only once, so it
/// is taken for a config.
bool is_data(const ConfigInput& input) {
  if (input.toml || input.file.extension() == ".toml") return false;
  if (std::error_code absent; fs::is_other(input.name(), absent)) return false;
  try {
    return read_toml(input.name()).empty();
  } catch (const InputError&) {
    return true;
  }
}

ConfigInput as_config(ConfigInput input, const std::string& technology) {
  if (!technology.empty()) input.overrides.push_back("tech=" + toml_string(technology));
  if (!is_data(input)) return input;
  input.toml = "";
  const bool is_trace = std::ranges::any_of(read_settings(input), [](const Setting& setting) {
    return setting.key() == "workload.job" && plain_text(setting.value) == "queue";
  });
  input.overrides.insert(
      input.overrides.begin(),
      fmt::format("workload.{}={}", is_trace ? "trace" : "file", toml_string(input.file.string())));
  return input;
}

/// Where the numbers are the user's own, a technology and a format need not be given.
Notices add_defaults(Sweep& sweep) {
  Config& config = sweep.base;
  if ((config.workload.file + config.workload.trace).empty() && !config.workload.values) return {};
  const auto lacks = [&](const char* key) {
    return !config.given.contains(key) && sweep.axis(key) == nullptr;
  };
  notice::Defaults chosen;
  if (lacks("tech"))
    apply_setting(config, {config.locate("tech"), {chosen.technology = kDefaultTechnology}});
  if (lacks("workload.format") && !config.workload.scale &&
      sweep.axis("workload.file") == nullptr) {
    chosen.format = format_name(config.locating([&] { return choose_format(config.workload); }));
    apply_setting(config, {config.locate("workload.format"), {chosen.format}});
  }
  return (chosen.format + chosen.technology).empty() ? Notices{} : Notices{chosen};
}

Optimum search_one(const Sweep& sweep, const Notices& chosen, const OptimizeOptions& options,
                   const Monitor& monitor, Notices& notices) {
  if (options.run.resume || options.run.share)
    throw InputError({.key = options.run.resume ? "--resume" : "--shard"},
                     "is only for a map; expected a workload key under [sweep]");
  const fs::path& out = options.run.out.path;
  return in_new_folder(out, notices, [&](ResultFolder& folder) {
    Optimum optimum = sortscape::optimize(
        sweep, {{}, options.search.seed, options.search.effort, monitor.stop, monitor.progress});
    add_all(notices, optimum.plan.inputs().warnings);
    add_all(notices, values_idle_in_all(optimum.plan));
    if (optimum.listed.empty()) {
      if (optimum.interrupted) throw std::runtime_error(infeasible_text(optimum));
      throw InputError({.file = sweep.base.file}, infeasible_text(optimum));
    }
    if (std::error_code absent; optimum.reading && !fs::exists(sweep.base.file, absent))
      optimum.collected.summary.title = fs::path(optimum.reading->file).filename();
    SummaryGroup& group = optimum.collected.summary.groups.at(0);
    group.notes.insert(group.notes.begin(), chosen.begin(), chosen.end());
    const fs::path staged = folder.stage();
    CsvWriter(optimum.plan, staged).add(ListedResults(optimum), optimum.rows);
    write_answer(optimum.collected, staged, out);
    write_file(staged / kRunRecord, run_record_json(optimum, out));
    folder.publish();
    add_all(notices, group.warnings);
    return optimum;
  });
}

/// Warnings about the design of one square stay in the report.
bool concerns_whole_map(const Notice& warning) {
  return std::holds_alternative<notice::FittedFactors>(warning) ||
         std::holds_alternative<notice::MixedMemories>(warning) ||
         std::holds_alternative<notice::RankingIgnoresJob>(warning);
}

/// Publishes the whole map, or a shard's findings.
SweepRun write_map(const Plan& plan, const FindingsByPiece& findings, const MapRecord& record,
                   ResultFolder& folder, Notices& notices) {
  std::vector<MapFindings> pieces;
  for (const auto& [index, found] : findings) pieces.push_back(found);
  const fs::path staged = folder.stage();
  SweepRun run{SweepRun::ShardDone, summarise_map(plan, pieces), folder.path(),
               record.share.value_or(Share{}).shard};
  if (record.share) write_file(staged / kMapFindings, findings_json(findings));
  if (run.shard.count == 1) {
    CsvWriter csv(plan, staged);
    Collected collected = collect_map(
        plan, pieces,
        [&](const GroupResults& group, std::span<const Placed> rows) { csv.add(group, rows); });
    require_feasible(plan, collected.summary);
    write_answer(collected, staged, folder.path());
    run = {SweepRun::Ranked, std::move(collected.summary), folder.path()};
    for (const SummaryGroup& group : run.summary.groups) {
      std::ranges::copy_if(group.warnings, std::back_inserter(notices), concerns_whole_map);
    }
  }
  write_file(staged / kRunRecord, run_record_json(plan, record, run.summary, folder.path()));
  folder.publish();
  return run;
}

/// Each piece that is done lies in the folder's work, from where a resumed run takes it.
FindingsByPiece search_pieces(const Plan& plan, Shard shard, const SearchEffort& effort,
                              const ResultFolder& folder, const Monitor& monitor) {
  const std::vector<std::vector<std::uint64_t>> pieces = map_pieces(plan);
  const std::uint64_t count = shard.share_of(pieces.size());
  const auto stopped = [&] { return monitor.stop != nullptr && monitor.stop->load(); };
  FindingsByPiece findings;
  std::uint64_t next = 0;
  run_in_order([&]() -> Task {
    if (next == count || stopped()) return {};
    return [&, index = shard.behaviour(next++)]() -> std::function<void()> {
      const fs::path file = folder.work() / fmt::format("piece-{}.json", index);
      FindingsByPiece found;
      if (fs::exists(file)) {
        found = read_findings(file, plan);
      } else {
        found[index] =
            search_piece(plan, pieces[index], {{}, effort.seed, effort.effort, monitor.stop});
        if (!stopped()) write_file(file, findings_json(found));
      }
      return [&, found] {
        findings.insert(found.begin(), found.end());
        monitor.progress("searching the squares", findings.size(), count);
      };
    };
  });
  if (stopped()) throw std::runtime_error("interrupted; what is done is kept for --resume");
  return findings;
}

void require_same_data(const Plan& plan) {
  std::set<std::string> known;
  for (const FileHash& file : plan.inputs().data_files) known.insert(file.hash);
  for (std::uint64_t workload = 0; !known.empty() && workload < plan.workloads().size();
       ++workload) {
    const Config config = plan.config(workload, 0);
    for (const FileHash& file :
         config.locating([&] { return load_workload(config.workload, 0); }).files) {
      if (!known.contains(file.hash))
        throw InputError({.file = file.path}, "has changed since the shards were searched");
    }
  }
}

SweepRun search_map(Sweep sweep, OptimizeOptions options, const Monitor& monitor,
                    Notices& notices) {
  if (options.assign) options.assign(options.run);
  complete_request(sweep);
  const Plan plan = plan_map(std::move(sweep));
  add_all(notices, plan.inputs().warnings);
  add_all(notices, values_idle_in_all(plan));
  if (plan.sweep().base.workload.part == DataPart::All)
    notices.emplace_back(notice::Fact::OneSample);
  const MapRecord record{options.run.share, options.search};
  ResultFolder folder(folder_of_run(options.run), notices);
  if (!begin_run(folder, record.fingerprint(plan), options.run, notices))
    return {.state = SweepRun::WasComplete, .folder = folder.path()};
  monitor.warn(sentences(notices));
  try {
    const Shard shard = record.share.value_or(Share{}).shard;
    return write_map(plan, search_pieces(plan, shard, options.search, folder, monitor), record,
                     folder, notices);
  } catch (const InputError&) {
    folder.tidy();
    throw;
  }
}

}  // namespace

Answer<SearchRun> optimize(const ConfigInput& input, const OptimizeOptions& options,
                           const Monitor& monitor) {
  // The search stops itself, and its results are then written.
  return answer_on_threads(options.run.threads, {}, [&](Notices& notices) {
    SweepToSave given(as_config(input, options.technology), options.run.out);
    const Notices chosen = add_defaults(given.sweep);
    const bool is_map = given.sweep.has_workload_axes();
    if (is_map) add_all(notices, chosen);
    SearchRun run = is_map ? SearchRun(search_map(given.sweep, options, monitor, notices))
                           : SearchRun(search_one(given.sweep, chosen, options, monitor, notices));
    given.save_arrays();
    return run;
  });
}

SweepRun merge_map(const std::vector<fs::path>& shards, const fs::path& out, Notices& notices) {
  Inputs inputs = read_recorded_inputs(shards.front());
  inputs.idle_axes = IdleAxes::Skipped;
  const Plan plan(std::move(inputs));
  require_same_data(plan);
  FindingsByPiece findings;
  for (const fs::path& shard : shards) findings.merge(read_findings(shard / kMapFindings, plan));
  if (findings.size() != map_pieces(plan).size())
    throw InputError({.file = shards.front().string()},
                     "its shards do not cover the map; run them again");
  return in_new_folder(out, notices, [&](ResultFolder& folder) {
    return write_map(
        plan, findings,
        {std::nullopt, read_run_record(shards.front()).search.value_or(SearchEffort{})}, folder,
        notices);
  });
}

}  // namespace sortscape::api
