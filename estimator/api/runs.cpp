#include "api/runs.hpp"

#include <fmt/format.h>

#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "explore/evidence.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "report/graphviz.hpp"
#include "report/notices.hpp"
#include "report/trace.hpp"
#include "report/tree.hpp"
#include "report/vcd.hpp"
#include "sorters/keys.hpp"

namespace sortscape::api {
namespace {

Point load_one_sort(const ConfigInput& input, Notices& notices) {
  Point point = load_point(read_config(input));
  add_all(notices, point.warnings);
  add_all(notices, one_sort_warnings(point.config));
  return point;
}

ShownRun load_shown_run(const ConfigInput& input, Notices& notices) {
  const Point point = load_one_sort(input, notices);
  const Config& config = point.config;
  if (point.geometry.is_queue())
    throw InputError(config.locate("workload.job"),
                     "a queue has no tree or trace; estimate --show-output lists its pops");
  return {fmt::format("{} on {}", design_label(config.design),
                      workload_label(config.workload, point.geometry.rows)),
          config.locating([&] { return observable(config.design); }), single_sort(point)};
}

CircuitRun load_circuit_run(const ConfigInput& input, Notices& notices) {
  const Point point = load_one_sort(input, notices);
  const Config& config = point.config;
  return {config, point.tech_file, config.locating([&] {
            return run_sort(config.design, single_sort(point), point.geometry.output);
          })};
}

/// Gives the cycles that the options ask for to `writer`. A `phase` reports its progress.
template <class Writer>
TnsActivity trace_into(Writer& writer, const ShownRun& run, const TraceOptions& options,
                       std::size_t listed_rows, std::string_view phase, const Monitor& monitor) {
  const std::uint64_t from = options.from;
  const std::uint64_t to = options.to;
  const std::uint64_t outputs = run.numbers.outputs();
  std::uint64_t done = 0;
  const auto on_cycle = [&](std::uint64_t cycle, const std::vector<StageCycle>& stages) {
    if (cycle >= from) writer.add(cycle, stages);
    done += stages.back().output.count;
    // The run ends with its last number or at `to`, whichever comes first.
    const bool by_cycles = cycle * outputs > done * to;
    if (!phase.empty()) monitor.progress(phase, by_cycles ? cycle : done, by_cycles ? to : outputs);
    return cycle < to && options.table->good();
  };
  const TnsActivity activity = observe(run.design, run.numbers, {listed_rows, on_cycle});
  if (activity.cycles < from)
    throw InputError(
        fmt::format("--from is {}, but the run ends in cycle {}", from, activity.cycles));
  return activity;
}

/// The coefficients that suit the library. Any that the config sets stay.
TechnologyFile coefficients_for(const CircuitRun& of, const CellLibrary& library,
                                const LibraryInput& input, Warnings& warnings) {
  if (!input.probes || describes_library(of.technology, library)) return {};
  std::optional<TechnologyFile> found = calibrated_technology(library);
  if (!found) found = probe_library(library, input.threads, warnings);
  if (!found) return {};
  warnings.push_back(fmt::format(
      "{} does not describe this library, so the estimate takes its coefficients from {}",
      of.technology.name, found->name.empty() ? "probes, as tech import does" : found->name));
  TechnologyFile structure = structure_of(*found);
  for (const auto& [key, value] : of.config.technology) structure.values.erase(key);
  return structure;
}

}  // namespace

Answer<std::string> tree(const ConfigInput& input, const TreeOptions& options,
                         const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    const ShownRun run = load_shown_run(input, notices);
    const ReadTree drawn = read_tree(run.design, run.numbers, options.limit, options.cycle);
    std::string note = tree_cut_note(run, drawn);
    if (!note.empty() && options.limit < kMostTreeOutputs) note += " Raise --limit for more.";
    if (options.cycle && drawn.now.empty()) {
      throw InputError(fmt::format("--cycle is {}, but the run that is drawn ends in cycle {}{}",
                                   *options.cycle, drawn.cycles, note.empty() ? "" : ". " + note));
    }
    if (!note.empty()) notices.emplace_back(note);
    return draw_graph(tree_dot(run, drawn), options.format);
  });
}

Answer<Activity> trace(const ConfigInput& input, const TraceOptions& options,
                       const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) -> Activity {
    ShownRun run = load_shown_run(input, notices);
    monitor.warn(sentences(notices));
    // At most one number leaves a cycle. Saying so lets the engine take on a large array.
    run.numbers.take = std::min(run.numbers.outputs(), options.to);

    // The waveform comes first, so that it is whole even if the reader of the table stops early.
    if (!options.vcd.empty()) {
      VcdWriter waveform(run);
      trace_into(waveform, run, options, waveform.listed_rows(), "waveform", monitor);
      write_file(options.vcd, waveform.finish());
      monitor.progress("waveform", 1, 1);
    }
    TracePrinter table(run, *options.table);
    const TnsActivity activity = trace_into(table, run, options, options.listed_rows,
                                            options.table_progress ? "trace" : "", monitor);
    table.finish(activity);
    return activity;
  });
}

Answer<Verilog> rtl(const ConfigInput& input, const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    Verilog verilog{load_circuit_run(input, notices)};
    verilog.files = testbench_files(verilog.run);
    verilog.files.merge(circuit_files(verilog.run));
    return verilog;
  });
}

Answer<Synthesis> synth(const ConfigInput& input, const LibraryInput& library,
                        const std::string& keep, const Monitor& monitor) {
  return answer(monitor, [&](Notices& notices) {
    Synthesis result{load_circuit_run(input, notices)};
    const SortRun& run = result.run;
    refuse_huge_design(run);
    add_all(notices, logic_warnings(run.geometry, run.activity, result.technology));
    result.warnings = sentences(notices);

    const CellLibrary cells = read_cell_library(library.files, library.dont_use);
    add_all(notices, cells.warnings);
    const TechnologyFile with_cells = overlay(result.technology, import_cells(cells));
    const Synthesizer synthesize(cells);
    const LogicTechnology logic =
        resolve(overlay(with_cells, coefficients_for(result, cells, library, result.warnings)))
            .logic;
    add_all(notices, result.warnings);
    monitor.warn(sentences(notices));
    result.library = cells.name;
    result.comparison = {estimate_logic(run, logic), synthesize(run, keep)};
    return result;
  });
}

}  // namespace sortscape::api
