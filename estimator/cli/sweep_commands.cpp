#include <iostream>

#include "cli/command.hpp"
#include "cli/scheduler.hpp"
#include "io/files.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

int run_init(Call& call) {
  const std::string file = call.operands.empty() ? "sweep.toml" : call.operands[0];
  if (std::filesystem::exists(std::filesystem::symlink_status(file)))
    throw InputError({.file = file}, "exists; give another name, since init overwrites nothing");
  write_file(file, call.ask(api::starter_sweep));
  call.out << "Wrote " << file << ". Edit it, then run: sortscape sweep " << file
           << " --out results\n";
  return 0;
}

int run_sweep(Call& call) {
  api::SweepOptions options = api::sweep_options(call, {call.text("out")});
  std::optional<StopOnSignal> stop;
  if (!options.dry_run) stop.emplace();
  if (!call.has("out") && !options.dry_run)
    throw InputError("missing --out DIR, the folder for the results");
  ask_scheduler(call, options);
  call.out << sweep_run_text(call.ask(api::sweep, call.config(), options));
  return 0;
}

int run_merge(Call& call) {
  call.out << sweep_run_text(call.ask(api::merge, call.operands, call.text("out"), call.threads()));
  return 0;
}

int run_report(Call& call) {
  for (const std::filesystem::path& file : call.ask(api::report, call.operands[0]))
    call.out << file.string() << '\n';
  return 0;
}

}  // namespace

void ask_scheduler(Call& call, api::SweepOptions& options) {
  if (options.share) return;
  const Assignment assignment =
      assign_shard(options.out.path, &call.err == &std::cerr ? find_terminal() : Terminal{});
  call.warn(assignment.warnings);
  options.share = assignment.share;
  options.out.path = assignment.folder;
}

CommandGroup sweep_commands() {
  return {"Sweep a space of designs",
          {{"init",
            {"[FILE]"},
            "Write a commented starter sweep (default: sweep.toml)",
            {},
            "init my-sweep.toml",
            run_init},
           {"sweep",
            {"SWEEP"},
            "Evaluate and rank a space of designs, and write a result folder",
            OptionTable{{"out", "DIR", "the result folder; needed unless --dry-run"}} +
                api::sweep_table(),
            "sweep sweeps/paper.toml --out results\nsweep sweeps/paper.toml --set "
            "workload.count=256 --dry-run",
            run_sweep},
           {"merge",
            {"DIR..."},
            "Join the shards of a sweep or a map into one result folder",
            {{"out", "DIR", "the result folder", true}, api::threads_option()},
            "merge part0 part1 --out results",
            run_merge},
           {"report",
            {"DIR"},
            "Remake the page, the Markdown and the figures of a sweep's result folder",
            {},
            "report results",
            run_report}}};
}

}  // namespace sortscape
