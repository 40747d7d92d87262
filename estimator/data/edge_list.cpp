// A text table with one edge a row: two node names and a weight.

#include <fmt/core.h>

#include <initializer_list>
#include <unordered_map>

#include "data/graph.hpp"
#include "data/table_reader.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

struct EdgeColumns {
  std::size_t from;
  std::size_t to;
  std::size_t weight;
};

std::optional<std::size_t> given_or_usual(const TableReader& table, const std::string& given,
                                          const std::string& key,
                                          std::initializer_list<const char*> usual_names) {
  if (!given.empty()) return table.column(given, key);
  for (const char* name : usual_names) {
    if (const auto column = table.find_name(name)) return column;
  }
  return std::nullopt;
}

EdgeColumns find_edge_columns(const TableReader& table, const Workload& workload,
                              const std::string& file) {
  auto from = given_or_usual(table, workload.from_column, "workload.from_column",
                             {"from", "source", "src", "origin"});
  auto to = given_or_usual(table, workload.to_column, "workload.to_column",
                           {"to", "target", "dst", "destination"});
  auto weight = given_or_usual(table, workload.column, "workload.column",
                               {"weight", "distance", "length", "cost", "metres", "meters", "km"});
  std::vector<std::size_t> numeric = table.numeric_columns();
  if (!from && !to && table.width() == 3) {
    if (!weight && !numeric.empty()) weight = numeric.back();
    from = weight == 0 ? 1 : 0;
    to = weight == 2 ? 1 : 2;
  }
  std::erase_if(numeric, [&](std::size_t column) { return column == from || column == to; });
  if (!weight && numeric.size() == 1) weight = numeric[0];
  if (from && to && weight && from != to && from != weight && to != weight) {
    return {*from, *to, *weight};
  }
  throw InputError({.file = file},
                   fmt::format("has {}; set workload.from_column, workload.to_column and "
                               "workload.column to an edge's two ends and its weight",
                               table.list_columns()));
}

class NodeNames {
 public:
  NodeNames(Graph& graph, Warnings& warnings) : graph_(graph), warnings_(warnings) {}

  Node at(const TableReader& table, std::size_t column) {
    const auto [entry, is_new] =
        nodes_.try_emplace(tidy_blanks(cell_text(table.cell(column))), graph_.nodes);
    if (is_new) add(entry->first, table.where());
    return entry->second;
  }

 private:
  void add(const std::string& name, const Location& where) {
    if (name.empty()) throw InputError(where, "a node has no name");
    if (!is_utf8(name)) {
      throw InputError(where, fmt::format("cannot read a node's name: {}", kNameEncoding));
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

}  // namespace

Graph read_edge_list(std::string_view text, const Workload& workload, const std::string& file,
                     Warnings& warnings) {
  TableReader table(text, workload, file);
  const EdgeColumns columns = find_edge_columns(table, workload, file);
  Graph graph{.directed = workload.directed.value_or(false)};
  NodeNames nodes(graph, warnings);
  InputBuilder weights(workload);
  while (table.next()) {
    graph.edges.push_back({nodes.at(table, columns.from), nodes.at(table, columns.to)});
    if (table.cell(columns.weight).empty())
      throw InputError(table.where(), "the edge has no weight");
    const std::string_view weight = table.number(columns.weight);
    try {
      add_weight(weight, workload, weights);
    } catch (const InputError& error) {
      throw InputError(table.where(), error.problem());
    }
  }
  graph.weights = std::move(weights.input);
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  return graph;
}

}  // namespace sortscape
