#include <ostream>

#include "cli/command.hpp"
#include "config/config.hpp"
#include "report/graphviz.hpp"
#include "report/jobs.hpp"

namespace sortscape {
namespace {

int run_dijkstra(const Call& call) {
  const bool json = call.wants_json();
  if (call.has("out")) picture_format(call.text("out"));
  Settings options;
  if (call.has("graph")) {
    options.push_back({{.file = "--graph", .key = "workload.graph"}, {call.text("graph")}});
  }
  Warnings warnings;
  const Config config =
      read_job_config(call.operands[0], call.all("set"), Job::Dijkstra, options, warnings);
  call.warn(warnings);
  const Routing routing = find_route(config, call.text("from"), call.text("to"));
  call.warn(routing.estimate.warnings);
  if (call.has("out")) write_picture(call.text("out"), routing_dot(routing));
  call.out << (json ? routing_json(routing) : routing_text(routing));
  return 0;
}

}  // namespace

Command dijkstra_command() {
  return {
      .name = "dijkstra",
      .operands = {"CONFIG"},
      .summary = "Find a shortest path, with the sorter ordering each node's neighbours",
      .options = {{"graph", "FILE", "a DIMACS .gr file or an edge list, in place of the config's"},
                  {"from", "NODE", "where the path starts", true},
                  {"to", "NODE", "where it ends", true},
                  {"out", "FILE", "draw the graph and the path: .dot, .svg, .png or .pdf"},
                  set_option(),
                  format_option()},
      .example = "dijkstra configs/dijkstra.toml --from Xizhimen --to Jianguomen",
      .run = run_dijkstra};
}

}  // namespace sortscape
