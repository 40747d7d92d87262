#include "report/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/graphviz.hpp"
#include "report/tree_layout.hpp"
#include "report/tree_marks.hpp"

namespace sortscape {
namespace {

// In points.
constexpr int kNameSize = 10;
constexpr int kNoteSize = 8;
constexpr int kCountSize = 7;
constexpr int kNameHeight = 17;
constexpr int kNoteHeight = 10;
constexpr int kBorderWidth = 1;
constexpr double kStageHeadingHeight = 20;

constexpr std::ptrdiff_t kLongestDigitRun = 12;
constexpr std::ptrdiff_t kDigitsOfLongRun = 6;

/// Wide enough in Arial and in the fonts that stand in for it.
int tree_text_width(const std::string& text, int size) {
  const auto characters =
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
  return static_cast<int>(std::ceil((size == kNameSize ? 0.62 : 0.52) * size * characters));
}

int cell_width(const std::vector<std::string>& words, std::size_t at) {
  return tree_text_width(words[at], at == 0 ? kNameSize : kNoteSize) + 8;
}

std::string cell_size(int width, int height) {
  return fmt::format(R"(WIDTH="{}" HEIGHT="{}")", width, height);
}

bool is_output(const TreeNode& node) {
  return node.kind == NodeKind::Leaf || node.kind == NodeKind::Group;
}

TreeMarkName node_mark(const TreeNode& node) {
  if (node.kind == NodeKind::Folded) return kFolded;
  if (node.kind == NodeKind::Branch) {
    if (!node.reloaded.empty()) return node.dropped.empty() ? kReloaded : kReloadedAndDropped;
    if (!node.dropped.empty()) return kDropped;
    return node.recorded.empty() ? kUnrecorded : kRecorded;
  }
  if (node.output.empty()) return kNotYetOutput;
  if (node.kind == NodeKind::Leaf && node.rows.count > 1) return kRepeats;
  return node.last_number ? kLastNumber : kReadToEnd;
}

class TreeDrawer {
 public:
  TreeDrawer(const ShownRun& run, const ReadTree& tree) : run_(run), tree_(tree) {
    for (const TreeNode& node : tree.nodes) {
      words_.push_back(node_words(run, node));
      if (!is_output(node)) continue;
      std::vector<int>& widths = cell_widths_[node.stage];
      widths.resize(std::max(widths.size(), words_.back().size()));
      for (std::size_t at = 0; at < words_.back().size(); ++at) {
        widths[at] = std::max(widths[at], cell_width(words_.back(), at));
      }
    }
    std::vector<TreeBox> sizes(tree.nodes.size());
    for (std::size_t index = 0; index < sizes.size(); ++index) {
      node_labels_.push_back(node_label(tree.nodes[index], words_[index], sizes[index]));
      edge_labels_.push_back(edge_label(tree.nodes[index].edge, sizes[index]));
    }
    layout_ = lay_out_tree(tree, run.design.stages(), std::move(sizes));
  }

  std::string dot() const {
    std::string body;
    for (int stage = 0; stage < run_.design.stages(); ++stage) body += stage_dot(stage);
    for (std::size_t parent = 0; parent < tree_.nodes.size(); ++parent) {
      for (const int child : tree_.nodes[parent].children) body += edge_dot(parent, child);
    }
    // nop2 is the engine that keeps the positions given.
    return fmt::format(
        "digraph tree {{\n"
        "  graph [layout=nop2, outputorder=edgesfirst, pad=0.12, fontname=Arial, labelloc=t,\n"
        "         labeljust=l, label=<{}>];\n"
        "  node [shape=plain, fontname=Arial];\n"
        "  edge [dir=none, color=\"#777777\", fontname=Arial];\n{}}}\n",
        heading(), body);
  }

 private:
  const TreeMark& use(TreeMarkName name) {
    used_.set(name);
    return tree_mark(name);
  }

  std::string highlight(bool now) {
    return now ? fmt::format(R"( BGCOLOR="{}")", use(kInThisCycle).fill) : "";
  }

  /// A stage's outputs are one line each, in columns.
  std::string output_cells(const TreeNode& node, const std::vector<std::string>& words,
                           const char* ink, TreeBox& box) {
    const std::vector<int>& widths = cell_widths_[node.stage];
    std::string cells;
    for (std::size_t at = 0; at < widths.size(); ++at) {
      const bool is_name = at == 0;
      // Graphviz sets bold text higher in its cell.
      const bool bold = is_name && node.kind == NodeKind::Leaf;
      cells += label_cell(
          at < words.size() ? words[at] : " ", is_name ? kNameSize : kNoteSize, ink,
          fmt::format(R"({} CELLPADDING="2" VALIGN="{}" {}{})", cell_size(widths[at], kNameHeight),
                      bold ? "BOTTOM" : "MIDDLE", kAlignLeft, highlight(is_name && node.valid)),
          bold);
      box.width += widths[at];
    }
    box.height = kNameHeight;
    return label_row(cells);
  }

  std::string stacked_cells(const TreeNode& node, const std::vector<std::string>& words,
                            const char* ink, TreeBox& box) {
    int width = 0;
    for (std::size_t at = 0; at < words.size(); ++at)
      width = std::max(width, cell_width(words, at));
    std::string rows = label_row(label_cell(words[0], kNameSize, ink,
                                            cell_size(width, kNameHeight) + highlight(node.valid)));
    box.width = width;
    box.height = kNameHeight;
    for (std::size_t at = 1; at < words.size(); ++at) {
      const int height = at + 1 < words.size() ? kNoteHeight : kNoteHeight + 3;
      rows += label_row(label_cell(words[at], kNoteSize, ink,
                                   cell_size(width, height) + R"( VALIGN="TOP")",
                                   words[at].starts_with("LIFO")));
      box.height += height;
    }
    return rows;
  }

  std::string node_label(const TreeNode& node, const std::vector<std::string>& words,
                         TreeBox& box) {
    const TreeMark& mark =
        node.kind == NodeKind::Root ? tree_mark(kReadToEnd) : use(node_mark(node));
    const std::string rows = is_output(node) ? output_cells(node, words, mark.ink, box)
                                             : stacked_cells(node, words, mark.ink, box);
    box.width += 2 * kBorderWidth;
    box.height += 2 * kBorderWidth;
    return label_table(box_attributes(mark) + R"( CELLPADDING="0")", rows);
  }

  std::string digit_run(const std::vector<EdgeDigit>& run) {
    const bool is_long = std::ssize(run) > kLongestDigitRun;
    std::string text;
    for (std::ptrdiff_t at = 0; at < (is_long ? kDigitsOfLongRun : std::ssize(run)); ++at) {
      const bool spaced = at > 0 && run_.design.bits_per_digit > 1;
      text += fmt::format("{}{}", spaced ? " " : "", run[at].stored);
    }
    if (!is_long) return text;
    use(kLongRun);
    return fmt::format("{}…({})", text, run.size());
  }

  /// Each run of digits that were read equally often is a cell.
  std::string edge_label(const std::vector<EdgeDigit>& edge, TreeBox& box) {
    std::string cells;
    for (auto first = edge.begin(), end = first; first != edge.end(); first = end) {
      end = std::find_if(first, edge.end(), [&](const EdgeDigit& digit) {
        return digit.reads != first->reads || digit.read_now != first->read_now;
      });
      const TreeMarkName unread = tree_.now.empty() ? kSkipped : kNotYetRead;
      const char* ink = use(first->reads > 1    ? kReadAgain
                            : first->reads == 1 ? kReadOnce
                                                : unread)
                            .ink;
      const std::string digits = digit_run({first, end});
      cells += label_cell(digits, kNameSize, ink, highlight(first->read_now));
      box.label_width += tree_text_width(digits, kNameSize) + 3;
      if (first->reads > 1) {
        const std::string count = fmt::format("×{}", first->reads);
        cells += label_cell(count, kCountSize, ink, R"(VALIGN="TOP")");
        box.label_width += tree_text_width(count, kCountSize) + 3;
      }
      if (end != edge.end()) cells += R"(<TD WIDTH="3"></TD>)";
    }
    if (cells.empty()) return "";
    return label_table(R"(BORDER="0" CELLPADDING="0")", label_row(cells));
  }

  std::string point(double x, double y) const {
    return fmt::format("{:.1f},{:.1f}", x, layout_.height - y);
  }

  std::string stage_dot(int stage) const {
    std::string nodes;
    for (std::size_t index = 0; index < tree_.nodes.size(); ++index) {
      if (tree_.nodes[index].stage != stage) continue;
      const TreeBox& box = layout_.boxes[index];
      nodes += fmt::format("  n{} [pos=\"{}\", label=<{}>];\n", index,
                           point(box.left + box.width / 2, box.middle), node_labels_[index]);
    }
    if (run_.design.stages() == 1) return nodes;
    const auto [left, right] = layout_.stages[stage];
    return fmt::format(
        "  subgraph cluster_stage{} {{\n"
        "  graph [label={}, lp=\"{}\", bb=\"{},{}\", fontsize=11, style=filled, "
        "color=\"#F3F3F3\"];\n{}  }}\n",
        stage + 1, dot_string(stage_heading(run_, stage)),
        point((left + right) / 2, -kStageHeadingHeight / 2), point(left, layout_.height + 4),
        point(right, -kStageHeadingHeight), nodes);
  }

  /// An elbow, as a spline whose pieces are straight. Its ends lie under the boxes.
  std::string edge_dot(std::size_t parent, int child) const {
    const TreeBox& from = layout_.boxes[parent];
    const TreeBox& to = layout_.boxes[child];
    std::string attributes = fmt::format(
        R"(pos="{0} {0} {1} {1} {1} {2} {2} {2} {3} {3}")",
        point(from.left + from.width / 2, from.middle), point(to.edge_left, from.middle),
        point(to.edge_left, to.middle), point(to.left + to.width / 2, to.middle));
    if (!edge_labels_[child].empty()) {
      attributes += fmt::format(R"(, lp="{}", label=<{}>)",
                                point(to.edge_left + 3 + to.label_width / 2, to.middle - 7),
                                edge_labels_[child]);
    }
    return fmt::format("  n{} -> n{} [{}];\n", parent, child, attributes);
  }

  std::string heading() const {
    std::string rows = label_row(label_cell(run_.title, 13, "black", kAlignLeft, true));
    for (const std::string& line : tree_subtitles(run_, tree_)) {
      rows += label_row(label_cell(line, kNameSize, "#333333", kAlignLeft));
    }
    rows += label_row(R"(<TD CELLPADDING="3">)" + tree_legend(used_) + "</TD>");
    return label_table(kNoBorder, rows + label_row(R"(<TD HEIGHT="6"></TD>)"));
  }

  const ShownRun& run_;
  const ReadTree& tree_;
  std::vector<std::vector<std::string>> words_;
  std::array<std::vector<int>, kMaxSlices> cell_widths_;
  std::vector<std::string> node_labels_;
  std::vector<std::string> edge_labels_;
  TreeMarkSet used_;
  TreeLayout layout_;
};

}  // namespace

std::string tree_dot(const ShownRun& run, const ReadTree& tree) {
  return TreeDrawer(run, tree).dot();
}

}  // namespace sortscape
