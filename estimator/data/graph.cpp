#include "data/graph.hpp"

#include <fmt/format.h>

#include <cmath>

#include "data/matrix_market.hpp"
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
  if (workload.finds_paths() && (weight < 0 || std::isinf(weight))) {
    throw InputError(fmt::format(
        "the weight {} is {}, which Dijkstra's algorithm does not allow; correct it, or {}", text,
        weight < 0 ? "negative" : "infinite", kIgnoreWeights));
  }
  weights.add(text);
}

void note_unit_weights(Graph& graph, const Workload& workload, const std::string& file,
                       Warnings& warnings) {
  graph.weights.reading.unit_weights = true;
  if (ignores_weights(workload)) return;
  warnings.push_back(file + ": has no weights, so every edge has the weight 1");
}

bool choose_direction(std::optional<bool> states, const Workload& workload, const std::string& file,
                      Warnings& warnings) {
  if (states && workload.directed && states != workload.directed) {
    warnings.push_back(fmt::format("{}: its header says {}, which workload.directed overrides",
                                   file, *states ? "directed" : "undirected"));
  }
  return workload.directed.value_or(states.value_or(false));
}

void refuse_edge_list_keys(const Workload& workload, const std::string& file,
                           std::string_view kind) {
  Workload given = workload;
  if (ignores_weights(workload)) given.column.clear();
  refuse_table_keys(given, file, kind);
  refuse_keys(
      {{"from_column", !workload.from_column.empty()}, {"to_column", !workload.to_column.empty()}},
      file, kind);
}

Graph read_graph(std::string_view bytes, const Workload& workload, const std::string& file,
                 Warnings& warnings) {
  std::string storage;
  const std::string_view text = require_text(bytes, workload, file, storage);
  refuse_markup(text, file);
  if (has_suffix(file, ".mtx") && !is_matrix_market(text) && !workload.header) {
    throw InputError({.file = file},
                     "does not begin with \"%%MatrixMarket\"; add that line, or rename the file "
                     "if it is a plain edge list");
  }
  const auto read = is_matrix_market(text)                       ? read_matrix_graph
                    : has_suffix(file, ".gr") || is_dimacs(text) ? read_dimacs
                                                                 : read_edge_list;
  Graph graph = read(text, workload, file, warnings);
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
