#pragma once

#include <string>
#include <vector>

#include "model/numbers.hpp"
#include "sorters/tns/engine/observer.hpp"
#include "sorters/tns/engine/read_tree.hpp"

namespace sortscape {

/// One sort, as the tree, the trace and the waveform show it.
struct ShownRun {
  std::string title{};
  TnsDesign design{};
  Numbers numbers{};
};

/// What a stage did in a cycle, in order: "reload, read, drop, record, output".
std::string action_words(const StageCycle& did);

/// "1 row", "3 rows"
std::string counted(std::uint64_t count, const std::string& noun);

/// The tree in the DOT language, from left to right, under its title and legend.
std::string tree_dot(const ShownRun& run, const ReadTree& tree);

/// A node's name, then the short facts about it.
std::vector<std::string> node_words(const ShownRun& run, const TreeNode& node);

/// The lines under a tree's title.
std::vector<std::string> tree_subtitles(const ShownRun& run, const ReadTree& tree);

/// What was left out of a tree that is cut short; otherwise empty.
std::string tree_cut_note(const ShownRun& run, const ReadTree& tree);

/// "Stage 2: bits 23–0"
std::string stage_heading(const ShownRun& run, int stage);

}  // namespace sortscape
