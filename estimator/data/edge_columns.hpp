#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "data/table_reader.hpp"

namespace sortscape {

/// What the comments above an edge list say of it, in the words of SNAP or KONECT.
struct GraphHeader {
  std::optional<bool> directed{};
  std::optional<std::uint64_t> edges{};
  std::string konect_weights{};  ///< such as "unweighted" or "posweighted"; empty if not KONECT
  bool bipartite = false;        ///< each of the two columns numbers its nodes from 1
};

GraphHeader read_graph_header(std::string_view text);

struct EdgeColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> weight{};  ///< nothing if every edge has the weight 1
};

/// The line of the header, or 0 for none, where the edges hold no numbers to tell it by.
std::optional<std::int64_t> find_edge_header(std::string_view text, const Workload& layout,
                                             const std::string& file);

/// Gephi's column "Type", which says of each edge whether it is directed.
std::optional<std::size_t> find_direction_column(const TableReader& table);
std::optional<bool> is_one_way(std::string_view type);

/// By the user's keys, then by the usual names, then by position. An index or an id is no weight.
EdgeColumns find_edge_columns(const TableReader& table, const Workload& layout, bool unweighted,
                              const std::string& file, Warnings& warnings);

}  // namespace sortscape
