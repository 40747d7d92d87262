#include "cli/command.hpp"
#include "io/files.hpp"
#include "report/estimate.hpp"
#include "report/graphviz.hpp"
#include "report/jobs.hpp"
#include "report/reference.hpp"
#include "report/search_text.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

int run_optimize(Call& call) {
  const FinishOnSignal finish;
  call.stop = &FinishOnSignal::asked();
  api::OptimizeOptions options = api::optimize_options(call, {call.text("out")});
  options.assign = [&](api::SweepOptions& run) { ask_scheduler(call, run); };
  const api::SearchRun run = call.ask(api::optimize, call.config(), options);
  const auto* optimum = std::get_if<Optimum>(&run);
  call.out << (optimum != nullptr ? optimum_text(*optimum) + written_text(call.text("out"))
                                  : sweep_run_text(std::get<SweepRun>(run)));
  if (optimum == nullptr || !optimum->interrupted) return 0;
  call.err << "interrupted; the best designs so far were written\n";
  return 1;
}

int run_estimate(Call& call) {
  const auto show = call.wants_json() ? estimate_json : estimate_text;
  call.out << show(call.ask(api::estimate, call.config(), api::estimate_options(call)));
  return 0;
}

int run_compare(Call& call) {
  const auto show = call.wants_json() ? comparison_json : comparison_text;
  call.out << show(call.ask(api::compare, call.config(), api::compare_options(call)));
  return 0;
}

int run_keys(Call& call) {
  const auto show =
      call.choice("format", {"text", "markdown"}) == "text" ? reference_text : reference_markdown;
  call.out << show(call.ask(api::keys, call.operands.empty() ? "" : call.operands[0]));
  return 0;
}

int run_dijkstra(Call& call) {
  const auto show = call.wants_json() ? routing_json : routing_text;
  const std::string format = call.has("out") ? picture_format(call.text("out")) : "";
  const Routing routing = call.ask(api::dijkstra, call.config(),
                                   api::DijkstraOptions{call.text("from"), call.text("to"),
                                                        call.text("graph"), call.has("queue")});
  if (call.has("out")) write_file(call.text("out"), draw_graph(routing_dot(routing), format));
  call.out << show(routing);
  return 0;
}

int run_prune(Call& call) {
  const auto show = call.wants_json() ? pruning_json : pruning_text;
  call.out << show(call.ask(api::prune, call.config(), api::prune_options(call)));
  return 0;
}

}  // namespace

CommandGroup design_commands() {
  return {
      "Find and compare designs",
      {{"optimize",
        {"CONFIG|DATA"},
        "Find the best sorter for your numbers; with workload axes, map who wins where",
        OptionTable{{"out", "DIR", "the result folder", true}} + api::optimize_table(),
        "optimize mine.csv --out best\n"
        "optimize mine.csv --out best --set workload.source=stream --set workload.take=10\n"
        "optimize configs/optimize.toml --out best --set constraints.area_mm2.max=0.01\n"
        "optimize sweeps/map.toml --out map",
        run_optimize},
       {"estimate",
        {"CONFIG"},
        "Simulate and price one design",
        api::estimate_table() + OptionTable{format_option()},
        "estimate configs/bit-slice.toml\nestimate configs/tns.toml --set design.k=8 --format json",
        run_estimate},
       {"compare",
        {"CONFIG"},
        "Price a design beside every sorter, each tuned for the workload",
        api::compare_table() + OptionTable{format_option()},
        "compare configs/bit-slice.toml --against configs/multi-level.toml --host",
        run_compare},
       {"keys",
        {"[WORD]"},
        "List the config keys, technology keys, metrics and counts, with their help",
        {{"format", "text|markdown", "the form of the output (default: text)"}},
        "keys lifo\nkeys --format markdown",
        run_keys}}};
}

CommandGroup application_commands() {
  return {"Run an application",
          {{"dijkstra",
            {"CONFIG"},
            "Find a shortest path, with the sorter ordering each node's neighbours",
            {{"graph", "FILE", "a DIMACS .gr file or an edge list, in place of the config's"},
             {"from", "NODE", "where the path starts", true},
             {"to", "NODE", "where it ends", true},
             {"queue", "", "keep the whole frontier in the sorter, and price the whole search"},
             {"out", "FILE", "draw the graph and the path: .dot, .svg, .png or .pdf"},
             api::set_option(),
             format_option()},
            "dijkstra configs/dijkstra.toml --from Xizhimen --to Jianguomen",
            run_dijkstra},
           {"prune",
            {"CONFIG"},
            "Prune a network's smallest weights in place, layer by layer",
            api::prune_table() + OptionTable{format_option()},
            "prune configs/prune.toml --rate 0.3\nprune configs/prune.toml --mapping 2+3+3 --out "
            "pruned.npz",
            run_prune}}};
}

}  // namespace sortscape
