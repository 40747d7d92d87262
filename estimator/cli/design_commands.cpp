#include "cli/command.hpp"
#include "io/files.hpp"
#include "report/estimate.hpp"
#include "report/graphviz.hpp"
#include "report/jobs.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

int run_optimize(Call& call) {
  const FinishOnSignal finish;
  call.stop = &FinishOnSignal::asked();
  const Optimum optimum =
      call.ask(api::optimize, call.config(), api::optimize_options(call, {call.text("out")}));
  call.out << optimum_text(optimum) << written_text(call.text("out"));
  if (optimum.interrupted) call.err << "interrupted; the best designs so far were written\n";
  return optimum.interrupted ? 1 : 0;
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
        {"CONFIG"},
        "Search every sorter and design key for the best design, and write a result folder",
        OptionTable{{"out", "DIR", "the result folder", true}} + api::optimize_table(),
        "optimize configs/optimize.toml --out best\n"
        "optimize configs/optimize.toml --out best --set constraints.area_mm2.max=0.01",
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
        run_compare}}};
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
