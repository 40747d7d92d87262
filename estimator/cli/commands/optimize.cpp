#include "explore/search/optimize.hpp"

#include <fmt/core.h>

#include <ostream>

#include "cli/interruption.hpp"
#include "cli/progress.hpp"
#include "cli/publish.hpp"
#include "explore/sweep/run_record.hpp"
#include "io/files.hpp"
#include "report/csv.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

Optimum optimize_into(const Call& call, Sweep sweep, SearchOptions options, ResultFolder& folder) {
  try {
    ProgressBar bar(call);
    options.progress = std::ref(bar);
    Optimum optimum = optimize(std::move(sweep), std::move(options));
    const std::filesystem::path staged = folder.stage();
    CsvWriter(optimum.plan, staged).add(ListedResults(optimum), optimum.rows);
    write_answer(optimum.collected, staged);
    write_file(staged / kRunRecord, optimum_record_json(optimum, folder.path()));
    folder.publish();
    return optimum;
  } catch (const std::exception&) {
    folder.tidy();
    throw;
  }
}

int run_optimize(const Call& call) {
  std::optional<FinishOnSignal> finish;
  if (call.owns_process()) finish.emplace();
  const SearchOptions options{
      .seed = static_cast<std::uint64_t>(call.integer("seed", 0, INT64_MAX, 1)),
      .effort = call.real("effort", 0.01, 100, 1),
      .stop = finish ? &FinishOnSignal::asked() : StopScope::current()};
  const StopScope to_the_end(nullptr);  // the search stops itself, and its results are written
  bool interrupted = false;
  with_threads(call, [&] {
    Sweep sweep = read_sweep(call.operands[0], overrides_of(call));
    ResultFolder folder(call.text("out"));
    if (folder.unfinished())
      throw InputError({.key = "--out"}, "holds an unfinished sweep; expected another folder");
    const Optimum optimum = optimize_into(call, std::move(sweep), options, folder);
    call.warn(optimum.warnings);
    print_results(call, optimum.collected.summary, folder, sorters_text(optimum));
    interrupted = optimum.interrupted;
  });
  if (interrupted) call.err << "interrupted; the best designs so far were written\n";
  return interrupted ? 1 : 0;
}

}  // namespace

Command optimize_command() {
  return {"optimize",
          {"CONFIG"},
          "Search every sorter and design key for the best design, and write a result folder",
          {{.name = "out", .value = "DIR", .help = "the result folder", .required = true},
           set_option(),
           {"seed", "N", "the seed of the search (default 1)"},
           {"effort", "X", "scales the most work that it may do, from 0.01 to 100 (default 1)"},
           threads_option(),
           uncertainty_option()},
          "optimize configs/optimize.toml --out best\n"
          "optimize configs/optimize.toml --out best --set constraints.area_mm2.max=0.01",
          run_optimize};
}

}  // namespace sortscape
