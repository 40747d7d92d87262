// A text table with one edge per row: two node names, and perhaps a weight.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "data/edge_columns.hpp"
#include "data/graph.hpp"
#include "data/number_file.hpp"
#include "data/quantity.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

class NodeNames {
 public:
  NodeNames(Graph& graph, Warnings& warnings) : graph_(graph), warnings_(warnings) {}

  Node at(const TableReader& table, std::size_t column, const char* prefix = "") {
    const auto [entry, is_new] =
        nodes_.try_emplace(prefix + tidy_blanks(cell_text(table.cell(column))), graph_.nodes);
    if (is_new) add(entry->first, table.where());
    return entry->second;
  }

 private:
  void add(const std::string& name, const Location& where) {
    if (name.empty()) throw InputError(where, "a node has no name");
    if (!is_utf8(name)) {
      throw InputError(where, fmt::format("cannot read a node's name: {}", name_encoding()));
    }
    const auto [twin, is_new] = folded_.try_emplace(fold_name(name), graph_.nodes++);
    graph_.names.push_back(name);
    if (is_new || warned_) return;
    warned_ = true;
    warnings_.push_back(fmt::format("{}:{}: {} and {} are taken as two nodes", where.file,
                                    where.line, quote(graph_.names[twin->second]), quote(name)));
  }

  Graph& graph_;
  Warnings& warnings_;
  std::unordered_map<std::string, Node> nodes_;
  std::unordered_map<std::string, Node> folded_;
  bool warned_ = false;
};

/// What a file says of its edges' direction: for all of them, or row by row.
class Directions {
 public:
  Directions(const TableReader& table, const EdgeColumns& columns, const GraphHeader& header)
      : column_(find_direction_column(table)), of_all_(header.directed) {
    // The road networks of TNTP list each way of a road.
    const std::string start = fold_name(table.name(columns.from));
    if (!of_all_ && (start == "init_node" || start == "init node")) of_all_ = true;
  }

  void add(const TableReader& table) {
    if (!column_) return;
    const std::optional<bool> one_way = is_one_way(table.cell(*column_));
    if (!one_way) {
      throw InputError(table.where(), "expected the type Directed or Undirected, found " +
                                          quote_bytes(table.cell(*column_)));
    }
    one_way_.push_back(*one_way);
  }

  std::optional<bool> stated() const {
    return column_ ? std::optional(std::count(one_way_.begin(), one_way_.end(), true) > 0)
                   : of_all_;
  }

  /// In a directed graph, an undirected edge is two.
  void add_ways_back(Graph& graph) const {
    for (std::size_t at = 0; at < one_way_.size(); ++at) {
      if (one_way_[at]) continue;
      graph.edges.push_back({graph.edges[at].to, graph.edges[at].from});
      graph.weights.stored.push_back(graph.weights.stored[at]);
    }
  }

 private:
  std::optional<std::size_t> column_;
  std::optional<bool> of_all_;
  std::vector<bool> one_way_;
};

/// The first row that is not a comment, cut at blanks.
Record first_edge(std::string_view text) {
  Records records(text, kBlanks);
  Record row;
  while (records.next(row) && row.comment) {
  }
  return row;
}

/// NetworkX writes `1 2 {'weight': 5}`.
bool has_attributes(const Record& row) {
  return row.cells.size() > 2 && row.cells[2].starts_with('{');
}

std::optional<std::string_view> attribute(const Record& row, const std::string& name) {
  const auto key = std::find_if(row.cells.begin(), row.cells.end(), [&](std::string_view cell) {
    return cell.substr(cell.starts_with('{') ? 1 : 0) == "'" + name + "':";
  });
  if (key == row.cells.end() || key + 1 == row.cells.end()) return std::nullopt;
  return key[1].substr(0, key[1].find_first_of(",}"));
}

/// The user's keys, and for the rest what the kind of file implies.
Workload edge_layout(std::string_view text, const GraphHeader& header, const Workload& workload,
                     const std::string& file) {
  Workload layout = workload;
  const Record first = first_edge(text);
  if (ignores_weights(workload) || has_attributes(first)) layout.column.clear();
  if (header.konect_weights.empty() && !has_attributes(first)) {
    layout.header = find_edge_header(text, layout, file);
    return layout;
  }
  const auto fill = [](std::string& key, const char* value) { key = key.empty() ? value : key; };
  if (first.cells.size() > 1) fill(layout.delimiter, " ");
  fill(layout.from_column, "1");
  fill(layout.to_column, "2");
  if (first.cells.size() > 2) fill(layout.column, "3");  // KONECT's fourth column is a time
  layout.header = layout.header.value_or(0);
  return layout;
}

void warn_of_header(const GraphHeader& header, const Graph& graph, const std::string& file,
                    Warnings& warnings) {
  // Collections differ on whether an edge that is listed both ways counts once.
  const std::uint64_t found = graph.edges.size();
  const std::uint64_t announced = header.edges.value_or(found);
  if (announced != found && announced != 2 * found && 2 * announced != found) {
    warnings.push_back(
        fmt::format("{}: has {} edges, but its header announces {}", file, found, announced));
  }
  if (header.bipartite) {
    warnings.push_back(file + ": is bipartite, so node 1 of its second column is named r1");
  }
  if (header.konect_weights == "positive" && !graph.weights.reading.unit_weights) {
    warnings.push_back(
        fmt::format("{}: took the count of each edge for its weight; {}", file, kIgnoreWeights));
  }
}

std::string_view weight_cell(TableReader& table, std::size_t column) {
  if (!is_missing(table.cell(column))) return table.quantity(column);
  throw InputError(table.where(),
                   fmt::format("the edge has no weight; fill it in, or {}", kIgnoreWeights));
}

}  // namespace

Graph read_edge_list(std::string_view text, const Workload& workload, const std::string& file,
                     Warnings& warnings) {
  if (workload.delimiter.empty() && is_number_list(text)) {
    throw InputError({.file = file},
                     "is a list in brackets; write one edge per line, as from, to and weight");
  }
  const GraphHeader header = read_graph_header(text);
  const Workload layout = edge_layout(text, header, workload, file);
  TableReader table(text, layout, file, Table::Edges);
  const bool attributes = has_attributes(table.sample()[0]);
  const bool unweighted = ignores_weights(workload) || attributes ||
                          (header.konect_weights == "unweighted" && workload.column.empty());
  const EdgeColumns columns = find_edge_columns(table, layout, unweighted, file, warnings);
  std::string key = workload.column.empty() ? "weight" : workload.column;
  const bool by_key = attributes && !ignores_weights(workload) &&
                      (!workload.column.empty() ||
                       std::any_of(table.sample().begin(), table.sample().end(),
                                   [&](const Record& row) { return attribute(row, key); }));
  Graph graph;
  Directions directions(table, columns, header);
  NodeNames nodes(graph, warnings);
  InputBuilder weights(workload);
  while (table.next(attributes || !header.konect_weights.empty())) {
    graph.edges.push_back(
        {nodes.at(table, columns.from), nodes.at(table, columns.to, header.bipartite ? "r" : "")});
    directions.add(table);
    std::optional<std::string_view> weight = "1";
    if (columns.weight) weight = weight_cell(table, *columns.weight);
    if (by_key) weight = attribute(table.row(), key);
    try {
      if (!weight)
        throw InputError(fmt::format("the edge has no {}; {}", quote(key), kIgnoreWeights));
      add_weight(*weight, workload, weights);
    } catch (const InputError& error) {
      throw InputError(table.where(), error.problem());
    }
  }
  graph.weights = std::move(weights.input);
  graph.weights.reading = table.reading(columns.weight);
  if (by_key) graph.weights.reading.column_name = std::move(key);
  if (!columns.weight && !by_key) note_unit_weights(graph, workload, file, warnings);
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  warn_of_header(header, graph, file, warnings);
  graph.directed = choose_direction(directions.stated(), workload, file, warnings);
  if (workload.finds_paths() && graph.directed && !workload.directed)
    directions.add_ways_back(graph);

  return graph;
}

}  // namespace sortscape
