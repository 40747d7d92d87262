#pragma once

#include <bitset>
#include <cstdint>
#include <string>

namespace sortscape {

/// How one thing is drawn, in the tree and in the legend. The hues follow Okabe and Ito's, which
/// colour-blind readers tell apart; the nodes say the same in words.
struct TreeMark {
  int legend_column;
  const char* sample;
  const char* meaning;
  const char* ink;
  const char* border = nullptr;
  const char* fill = "white";
  const char* style = nullptr;
};

enum TreeMarkName : std::uint8_t {
  kReadOnce,
  kReadAgain,
  kSkipped,
  kNotYetRead,
  kLongRun,
  kInThisCycle,
  kUnrecorded,
  kRecorded,
  kReloaded,
  kReloadedAndDropped,
  kDropped,
  kReadToEnd,
  kLastNumber,
  kRepeats,
  kNotYetOutput,
  kFolded,
  kTreeMarkCount
};

using TreeMarkSet = std::bitset<kTreeMarkCount>;

const TreeMark& tree_mark(TreeMarkName name);

/// The marks that were used, in a column each for digits, branches and outputs.
std::string tree_legend(const TreeMarkSet& used);

// The parts of Graphviz's HTML-like labels.
inline constexpr const char* kAlignLeft = R"(ALIGN="LEFT")";
inline constexpr const char* kNoBorder = R"(BORDER="0")";
std::string box_attributes(const TreeMark& mark);
std::string label_table(const std::string& attributes, const std::string& rows);
std::string label_row(const std::string& cells);
std::string label_cell(const std::string& text, int size, const char* ink,
                       const std::string& attributes = "", bool bold = false);

}  // namespace sortscape
