#include "data/graph.hpp"

#include <fmt/core.h>

#include <cmath>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {

std::string Graph::title(Node node) const {
  const auto label = labels.find(node);
  return label == labels.end() ? name(node) : name(node) + " " + label->second;
}

void add_weight(std::string_view text, const Workload& workload, InputBuilder& weights) {
  const double weight = parse_real(text).value_or(0);
  if (workload.job == Job::Dijkstra && (weight < 0 || std::isinf(weight))) {
    throw InputError(fmt::format("the weight {} is {}, which Dijkstra's algorithm does not allow",
                                 text, weight < 0 ? "negative" : "infinite"));
  }
  weights.add(text);
}

Graph read_graph(std::string_view bytes, const Workload& workload, const std::string& file,
                 Warnings& warnings) {
  std::string storage;
  const std::string_view text = require_text(bytes, workload, file, storage);
  Graph graph = file.ends_with(".gr") || is_dimacs(text)
                    ? read_dimacs(text, workload, file)
                    : read_edge_list(text, workload, file, warnings);
  if (graph.edges.empty()) throw InputError({.file = file}, "holds no edges");
  return graph;
}

Node find_node(const Graph& graph, const std::string& name, const std::string& key) {
  const double number = graph.names.empty() ? parse_real(name).value_or(0) : 0;
  if (number >= 1 && number <= graph.nodes && number == std::trunc(number)) {
    return static_cast<Node>(number) - 1;
  }
  std::vector<std::string> known;
  std::vector<Node> alike;
  const std::string folded = fold_name(name);
  for (Node node = 0; node < graph.names.size(); ++node) {
    if (graph.names[node] == name) return node;
    if (fold_name(known.emplace_back(graph.names[node])) == folded) alike.push_back(node);
  }
  for (const auto& [node, label] : graph.labels) {
    if (fold_name(known.emplace_back(label)) == folded) alike.push_back(node);
  }
  if (alike.size() == 1) return alike[0];
  std::string problem = "the graph has no node " + quote_bytes(name);
  if (graph.names.empty()) problem += fmt::format("; its nodes are 1 to {}", graph.nodes);
  if (!known.empty() && number == 0)
    problem += "; the nearest name is " + quote(nearest(name, known));
  throw InputError({.key = key}, problem);
}

}  // namespace sortscape
