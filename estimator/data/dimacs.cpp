// The shortest-path format of the ninth DIMACS challenge: "c" comments, one "p sp NODES ARCS"
// line, and "a FROM TO WEIGHT" lines. A comment "c node NUMBER NAME" gives a node a second name.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "data/graph.hpp"
#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/records.hpp"
#include "data/text.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

std::optional<Node> whole_up_to(std::string_view text, std::int64_t most) {
  const double number = parse_real(text).value_or(0);
  if (number < 1 || number > static_cast<double>(most) || number != std::trunc(number)) {
    return std::nullopt;
  }
  return static_cast<Node>(number);
}

Node dimacs_number(std::string_view text, std::string_view what, std::int64_t most) {
  if (const std::optional<Node> number = whole_up_to(text, most)) return *number;
  throw InputError(fmt::format("{} is not {} from 1 to {}", quote_bytes(text), what, most));
}

class DimacsReader {
 public:
  explicit DimacsReader(const Workload& workload) : workload_(workload), weights_(workload) {}

  void read_line(const std::vector<std::string_view>& words) {
    const std::string kind = fold_name(words[0]);
    if (kind == "a" && words.size() == 4 && graph_.nodes > 0) {
      graph_.edges.push_back({dimacs_number(words[1], "a node", graph_.nodes) - 1,
                              dimacs_number(words[2], "a node", graph_.nodes) - 1});
      add_weight(ignores_weights(workload_) ? "1" : words[3], workload_, weights_);
    } else if (kind == "p" && words.size() == 4 && graph_.nodes == 0) {
      graph_.nodes = dimacs_number(words[2], "a count of nodes", kMaxNumbers);
      arcs_ = dimacs_number(words[3], "a count of arcs", kMaxNumbers);
    } else if (kind.starts_with('c')) {
      if (words.size() > 3 && words[1] == "node") read_label(words);
    } else {
      throw InputError(graph_.nodes == 0 ? "expected \"p sp NODES ARCS\" or a \"c\" comment"
                                         : "expected \"a FROM TO WEIGHT\" or a \"c\" comment");
    }
  }

  Graph finish(const std::string& file) {
    if (graph_.edges.size() != arcs_) {
      throw InputError({.file = file},
                       fmt::format("has {} arcs, but its \"p\" line announces {}; it is truncated, "
                                   "or that line is wrong",
                                   graph_.edges.size(), arcs_));
    }
    std::erase_if(graph_.labels, [&](const auto& label) { return label.first >= graph_.nodes; });
    graph_.weights = std::move(weights_.input);
    return std::move(graph_);
  }

 private:
  void read_label(const std::vector<std::string_view>& words) {
    const std::optional<Node> number = whole_up_to(words[2], kMaxNumbers);
    if (!number) return;  // an ordinary comment
    const std::string label = fmt::format("{}", fmt::join(words.begin() + 3, words.end(), " "));
    if (!is_utf8(label)) throw InputError(fmt::format("cannot read the name: {}", name_encoding()));
    graph_.labels[*number - 1] = label;
  }

  const Workload& workload_;
  InputBuilder weights_;
  Graph graph_{.directed = true};
  std::size_t arcs_ = 0;
};

}  // namespace

bool is_dimacs(std::string_view text) {
  Records records(text, kBlanks);
  for (Record line; records.next(line);) {
    if (line.comment || line.cells[0] == "c") continue;
    return line.cells.size() == 4 && line.cells[0] == "p" && line.cells[1] == "sp";
  }
  return false;
}

Graph read_dimacs(std::string_view text, const Workload& workload, const std::string& file,
                  Warnings& warnings) {
  refuse_edge_list_keys(workload, file, "a DIMACS graph");
  refuse_keys({{"directed", workload.directed == false}}, file, "a DIMACS graph");
  DimacsReader reader(workload);
  Records records(text, kBlanks);
  for (Record line; records.next(line);) {
    try {
      if (!line.comment) reader.read_line(line.cells);
    } catch (const InputError& error) {
      throw InputError({.file = file, .line = line.line}, error.problem());
    }
  }
  Graph graph = reader.finish(file);
  if (ignores_weights(workload)) note_unit_weights(graph, workload, file, warnings);
  return graph;
}

}  // namespace sortscape
