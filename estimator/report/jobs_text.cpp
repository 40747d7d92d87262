#include <fmt/format.h>

#include <algorithm>

#include "config/config.hpp"
#include "data/number_text.hpp"
#include "report/jobs.hpp"
#include "report/json.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace {

std::string as_percent(double share) { return fmt::format("{:.2f}%", 100 * share); }

std::string path_line(const Graph& graph, const Route& route) {
  const std::string link = graph.names.empty() ? "-" : " > ";  // a name may hold a hyphen
  std::string line = graph.name(route.path[0]);
  for (std::size_t at = 1; at < route.path.size(); ++at) line += link + graph.name(route.path[at]);
  return printable(line);
}

std::string path_table(const Routing& routing) {
  const Neighbours& neighbours = routing.neighbours;
  const Route& route = routing.search.route;
  const bool has_cycles = !routing.search.cycles.empty();
  std::vector<TableRow> rows{has_cycles ? TableRow{"Leg", "Neighbours", "Cycles", "Node"}
                                        : TableRow{"Leg", "Neighbours", "Node"}};
  for (std::size_t at = 0; at < route.path.size(); ++at) {
    const Node node = route.path[at];
    rows.push_back({at == 0 ? "" : fmt::format("{}", neighbours.arcs[route.arcs[at - 1]].weight),
                    std::to_string(neighbours.first[node + 1] - neighbours.first[node]),
                    neighbours.graph.title(node)});
    if (has_cycles)
      rows.back().insert(rows.back().end() - 1, std::to_string(routing.search.cycles[node]));
  }
  return text_table(rows, has_cycles ? "rrrl" : "rrl");
}

std::string rounding_note(const Routing& routing) {
  const PathSearch& search = routing.search;
  const std::string format = format_name(routing.estimate.point.config.workload.format);
  const std::optional<Quantisation>& lost = routing.neighbours.loaded.quantisation;
  if (!lost || lost->max_error == 0) return fmt::format("  Every weight is exact in {}.\n", format);
  const std::string verdict =
      search.rounding_changed_path()
          ? fmt::format("changed the path: unrounded, it is {} by {}", search.exact.distance,
                        path_line(routing.neighbours.graph, search.exact))
          : "did not change the path";
  return fmt::format(
      "  Rounding to {} {}.\n  The stored weights sum to {:.7g}; none moved by more than {}.\n",
      format, verdict, search.route.stored_distance, significant(lost->max_error));
}

TableRow cost_row(const std::string& name, std::int64_t count, std::int64_t pruned,
                  const LayerCost& cost) {
  const Metrics& metrics = cost.metrics;
  return {name,
          std::to_string(count),
          std::to_string(pruned),
          std::to_string(cost.banks),
          fmt::format("{:.0f}", metrics[Metric::Cycles]),
          significant(metrics[Metric::Latency]),
          significant(metrics[Metric::Energy]),
          as_percent(cost.product_error)};
}

std::string layers_table(const Pruning& pruning) {
  std::vector<TableRow> rows{{"Layer", "Weights", "Pruned", "Banks", "Cycles", "Time (µs)",
                              "Energy (nJ)", "Product error"}};
  for (std::size_t index = 0; index < pruning.costs.size(); ++index) {
    const Layer& layer = pruning.network.layers[index];
    rows.push_back(
        cost_row(layer.name, layer.numbers.rows(), layer.numbers.take, pruning.costs[index]));
  }
  rows.push_back(cost_row("total (mean error)", pruning.count, pruning.pruned, pruning.total));
  return text_table(rows, "lrrrrrrr");
}

std::string rates_table(const Pruning& pruning) {
  std::vector<TableRow> rows{{"Rate"}, {"Product error"}};
  for (const auto& [rate, error] : pruning.by_rate) {
    rows[0].push_back(fmt::format("{}", rate));
    rows[1].push_back(fmt::format("{:.1f}%", 100 * error));
  }
  return text_table(rows, "l" + std::string(pruning.by_rate.size(), 'r'));
}

std::string bit_errors_table(const std::vector<ErrorCase>& cases) {
  std::vector<TableRow> rows{
      {"Bits a cell", "Errors", "Bit error rate", "Mask overlap", "Product error"}};
  for (const ErrorCase& errors : cases) {
    rows.push_back({errors.mapping, errors.source, fmt::format("{:.3g}", errors.bit_error_rate),
                    as_percent(errors.mask_overlap), as_percent(errors.product_error)});
  }
  return text_table(rows, "llrrr");
}

std::string left_out_line(const std::vector<std::string>& names) {
  constexpr std::size_t kMostNamed = 4;
  if (names.empty()) return "";
  std::string line = "  Not pruned: ";
  for (std::size_t at = 0; at < std::min(names.size(), kMostNamed); ++at) {
    line += (at > 0 ? ", " : "") + quote(names[at]);
  }
  if (names.size() > kMostNamed) line += fmt::format(" and {} more", names.size() - kMostNamed);
  return line + " (workload.tensor chooses)\n";
}

std::string held_line(const Pruning& pruning) {
  if (!pruning.held) return "";
  const std::string errors =
      pruning.has_own_errors
          ? fmt::format("in cells of {} bits, with {:.3g}% of the bits wrong",
                        pruning.errors.front().mapping, 100 * pruning.held->wrong_bit_share)
          : "without cell errors (--mapping adds them)";
  return fmt::format("\nWrote {}: quantised and masked, {}\n", printable(pruning.out), errors);
}

TableRow metric_row(const Metrics& metrics, Metric metric) {
  return {std::string(info(metric).label), significant(metrics[metric]),
          std::string(info(metric).unit)};
}

}  // namespace

std::string routing_text(const Routing& routing) {
  const Estimate& estimate = routing.estimate;
  const Graph& graph = routing.neighbours.graph;
  const Route& route = routing.search.route;
  std::vector<TableRow> rows{
      {estimate.point.geometry.is_queue() ? "Cycles per pop" : "Cycles per node",
       significant(routing.cycles_per_node), ""}};
  for (const Metric metric : estimate.shown) rows.push_back(metric_row(estimate.metrics, metric));
  const Activity& activity = estimate.outcome.activity;
  const std::string format = format_name(estimate.point.config.workload.format);
  const std::string work =
      estimate.point.geometry.is_queue()
          ? fmt::format(
                "holds the frontier: {} pushes and {} pops of {} distances, at most {} at once",
                activity.rows_stored, activity.numbers, format, estimate.point.geometry.rows)
          : fmt::format("sorts {} {} distances of {} nodes", routing.neighbours.arcs.size(), format,
                        graph.nodes);
  return fmt::format("Distance {} by {}\n\n{}\n{}{}\n{} {}, technology {}\n\n{}", route.distance,
                     path_line(graph, route), path_table(routing),
                     input_text(routing.neighbours.loaded.reading,
                                graph.directed ? "one-way edge" : "two-way edge"),
                     rounding_note(routing), design_label(estimate.point.config.design), work,
                     estimate.point.tech_file.name, text_table(rows, "lrl"));
}

std::string pruning_text(const Pruning& pruning) {
  const Workload& workload = pruning.config.workload;
  Design design = pruning.config.design;
  design_key_named("banks").set(design, 1);  // each layer has its own count
  std::vector<TableRow> totals;
  for (const Metric metric : {Metric::Throughput, Metric::EnergyEfficiency, Metric::Area}) {
    totals.push_back(metric_row(pruning.total.metrics, metric));
  }
  return fmt::format(
      "{} prunes {} weights at rate {}, technology {}\n{}{}\n{}\n{}\n{}{}{}", design_label(design),
      format_name(workload.format), workload.rate, pruning.technology,
      input_text(pruning.network.reading, "weight"), left_out_line(pruning.network.left_out),
      layers_table(pruning), text_table(totals, "lrl"), rates_table(pruning),
      pruning.errors.empty() ? "" : "\n" + bit_errors_table(pruning.errors), held_line(pruning));
}

}  // namespace sortscape
