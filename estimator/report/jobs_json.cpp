#include <nlohmann/json.hpp>

#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "report/jobs.hpp"
#include "report/json.hpp"
#include "report/notices.hpp"

namespace sortscape {
namespace {

Json path_names(const Graph& graph, const Route& route) {
  Json names = Json::array();
  for (const Node node : route.path) names.push_back(graph.name(node));
  return names;
}

Json node_figures(const Routing& routing) {
  const Neighbours& neighbours = routing.neighbours;
  Json nodes = Json::array();
  for (Node node = 0; node < routing.search.cycles.size(); ++node) {
    const std::size_t count = neighbours.first[node + 1] - neighbours.first[node];
    if (count == 0) continue;
    nodes.push_back({{"name", neighbours.graph.name(node)},
                     {"neighbours", count},
                     {"cycles", routing.search.cycles[node]}});
  }
  return nodes;
}

Json layer_figures(const Pruning& pruning, std::size_t index) {
  const Layer& layer = pruning.network.layers[index];
  const LayerCost& cost = pruning.costs[index];
  return {{"name", layer.name},
          {"shape", layer.shape},
          {"count", layer.weights.size()},
          {"banks", cost.banks},
          {"quantisation", quantisation_json(layer.quantisation)},
          {"product_error", cost.product_error},
          {"metrics", metrics_json(cost.metrics, pruning.shown)},
          {"pruned", pruning.masks[index].pruned}};
}

}  // namespace

std::string routing_json(const Routing& routing) {
  const Estimate& estimate = routing.estimate;
  const Graph& graph = routing.neighbours.graph;
  const PathSearch& search = routing.search;
  Json json = heading_json(estimate.point.config, estimate.point.tech_file.name,
                           sentences(estimate.warnings));
  add_input(json, routing.neighbours.loaded.reading);
  json["directed"] = graph.directed;
  json["distance"] = search.route.distance;
  json["path"] = path_names(graph, search.route);
  json["stored_distance"] = search.route.stored_distance;
  json["rounding_changed_path"] = search.rounding_changed_path();
  json["exact"] = {{"distance", search.exact.distance}, {"path", path_names(graph, search.exact)}};
  json["quantisation"] =
      quantisation_json(routing.neighbours.loaded.quantisation.value_or(Quantisation{}));
  json["metrics"] = metrics_json(estimate.metrics, estimate.shown);
  json["cycles_per_node"] = routing.cycles_per_node;
  json["nodes"] = node_figures(routing);
  if (const Activity& activity = estimate.outcome.activity; estimate.point.geometry.is_queue())
    json["queue"] = {{"pushes", activity.rows_stored},
                     {"pops", activity.numbers},
                     {"rows", estimate.point.geometry.rows}};
  return json_text(json);
}

std::string pruning_json(const Pruning& pruning) {
  Json json = heading_json(pruning.config, pruning.technology, sentences(pruning.warnings));
  add_input(json, pruning.network.reading);
  json["left_out"] = pruning.network.left_out;
  json["count"] = pruning.count;
  json["pruned_count"] = pruning.pruned;
  json["product_error"] = pruning.total.product_error;
  json["metrics"] = metrics_json(pruning.total.metrics, pruning.shown);
  for (const auto& [rate, error] : pruning.by_rate) {
    json["error_by_rate"].push_back({{"rate", rate}, {"product_error", error}});
  }
  for (const ErrorCase& errors : pruning.errors) {
    json["bit_errors"].push_back({{"mapping", errors.mapping},
                                  {"source", errors.source},
                                  {"bit_error_rate", errors.bit_error_rate},
                                  {"mask_overlap", errors.mask_overlap},
                                  {"product_error", errors.product_error}});
  }
  if (pruning.held) {
    json["out"] = {{"file", pruning.out}, {"wrong_bit_share", pruning.held->wrong_bit_share}};
    if (pruning.has_own_errors) json["out"]["mapping"] = pruning.errors.front().mapping;
  }
  for (std::size_t index = 0; index < pruning.masks.size(); ++index) {
    json["layers"].push_back(layer_figures(pruning, index));
  }
  return json_text(json);
}

std::string masks_safetensors(const Pruning& pruning) {
  std::vector<Tensor> tensors;
  for (std::size_t index = 0; index < pruning.masks.size(); ++index) {
    const Layer& layer = pruning.network.layers[index];
    std::string kept(layer.weights.size(), '\1');
    for (const std::uint32_t at : pruning.masks[index].pruned) kept[at] = '\0';
    tensors.push_back({.name = layer.name, .format = parse_format("u8"), .shape = layer.shape});
    tensors.back().hold(std::move(kept));
  }
  return write_safetensors(std::move(tensors));
}

}  // namespace sortscape
