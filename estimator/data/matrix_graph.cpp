// A Matrix Market file as an adjacency matrix: an entry is an edge from its row to its column.

#include <fmt/format.h>

#include <algorithm>

#include "data/graph.hpp"
#include "data/matrix_market.hpp"
#include "data/number_file.hpp"
#include "data/number_text.hpp"

namespace sortscape {
namespace {

void warn_of_repeated_entries(const Graph& graph, const std::string& file, Warnings& warnings) {
  std::vector<std::pair<Node, Node>> places;
  places.reserve(graph.edges.size());
  for (const Edge& edge : graph.edges) places.emplace_back(edge.from, edge.to);
  std::ranges::sort(places);
  const auto twice = std::ranges::adjacent_find(places);
  if (twice == places.end()) return;
  warnings.push_back(
      fmt::format("{}: lists the entry {} {} more than once; each is taken as an "
                  "edge of its own, where SciPy and MATLAB would add them up",
                  file, twice->first + 1, twice->second + 1));
}

}  // namespace

Graph read_matrix_graph(std::string_view text, const Workload& workload, const std::string& file,
                        Warnings& warnings) {
  refuse_edge_list_keys(workload, file, "a Matrix Market file");
  MatrixMarket matrix(text, file);
  if (matrix.rows() != matrix.columns()) {
    throw InputError(matrix.where(),
                     fmt::format("is {} x {}, but the matrix of a graph is square; workload.file "
                                 "sorts its values",
                                 matrix.rows(), matrix.columns()));
  }
  const bool unweighted = matrix.is_pattern() || ignores_weights(workload);
  if (matrix.symmetry() == "skew-symmetric" && !unweighted) {
    throw InputError({.file = file}, fmt::format("is skew-symmetric, so half of its weights are "
                                                 "negative; {}",
                                                 kIgnoreWeights));
  }
  Graph graph{
      .nodes = matrix.rows(),
      .directed = choose_direction(matrix.symmetry() == "general", workload, file, warnings)};
  InputBuilder weights(workload);
  for (MatrixMarket::Entry entry; matrix.next(entry);) {
    if (matrix.is_dense() && parse_real(entry.value) == 0) continue;
    graph.edges.push_back({entry.row, entry.column});
    try {
      add_weight(unweighted ? "1" : entry.value, workload, weights);
    } catch (const InputError& error) {
      throw InputError(matrix.where(), error.problem());
    }
  }
  if (!matrix.is_dense()) warn_of_repeated_entries(graph, file, warnings);
  graph.weights = std::move(weights.input);
  if (unweighted) note_unit_weights(graph, workload, file, warnings);
  return graph;
}

}  // namespace sortscape
