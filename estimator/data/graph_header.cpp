// SNAP writes "# Directed graph: ..." and "# Nodes: 7 Edges: 9". KONECT writes "% sym", "% asym" or
// "% bip" with the kind of weights, and may add "% EDGES NODES NODES".

#include "data/edge_columns.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "data/number_text.hpp"
#include "data/records.hpp"
#include "data/text.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

using HeaderWords = std::vector<std::string>;

HeaderWords header_words(std::string_view line) {
  HeaderWords words(1);
  for (const char letter : fold_name(line)) {
    if (is_letter(letter) || is_digit(letter)) {
      words.back() += letter;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (!words.back().empty()) words.emplace_back();  // so that every word has a next one
  return words;
}

/// "Films directed by ..." says nothing of the edges.
std::optional<bool> stated_direction(const HeaderWords& words) {
  constexpr std::array<std::string_view, 10> kAfter{"",     "graph", "multigraph", "network",
                                                    "edge", "edges", "weighted",   "unweighted",
                                                    "true", "yes"};
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    if (words[at] == "undirected") return false;
    if (words[at] != "directed") continue;
    const std::string& next = words[at + 1];
    if (next == "false" || next == "no") return false;
    if (at > 0 && (words[at - 1] == "not" || words[at - 1] == "non")) return false;
    if ((at == 0 && next != "by") || std::count(kAfter.begin(), kAfter.end(), next) > 0)
      return true;
  }
  return std::nullopt;
}

}  // namespace

GraphHeader read_graph_header(std::string_view text) {
  GraphHeader header;
  Records records(text, kNoDelimiter);
  Record line;
  for (int count = 0; records.next(line) && line.comment; ++count) {
    const HeaderWords words = header_words(line.cells[0]);
    if (count == 0 && words.size() == 3 &&
        (words[0] == "sym" || words[0] == "asym" || words[0] == "bip")) {
      header.directed = words[0] == "asym";
      header.bipartite = words[0] == "bip";
      header.konect_weights = words[1];
    } else if (count == 1 && !header.konect_weights.empty() && words.size() == 4) {
      header.edges = read_whole_text<std::uint64_t>(words[0]);
    } else if (words.size() == 5 && words[0] == "nodes" && words[2] == "edges") {
      header.edges = read_whole_text<std::uint64_t>(words[3]);
    } else if (!header.directed) {
      header.directed = stated_direction(words);
    }
  }
  return header;
}

}  // namespace sortscape
