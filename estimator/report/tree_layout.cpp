#include "report/tree_layout.hpp"

#include <algorithm>
#include <utility>

namespace sortscape {
namespace {

constexpr double kBoxGap = 6;
constexpr double kEdgeStub = 8;
constexpr double kStageMargin = 8;
constexpr double kNarrowestStage = 120;  // for its heading

/// Gives each subtree a strip of its own from `top` down, so that nothing can overlap. Returns the
/// strip's bottom.
double place_down(const ReadTree& tree, std::vector<TreeBox>& boxes, int index, double top) {
  const std::vector<int>& children = tree.nodes[index].children;
  const double half = (boxes[index].height + kBoxGap) / 2;
  double bottom = top;
  for (const int child : children) bottom = place_down(tree, boxes, child, bottom);
  const double centre =
      children.empty() ? top : (boxes[children.front()].middle + boxes[children.back()].middle) / 2;
  const double middle = boxes[index].middle = std::max(centre, top + half);
  // Nodes are listed depth first, so a subtree is the run of nodes up to its last leaf.
  int last = index;
  while (!tree.nodes[last].children.empty()) last = tree.nodes[last].children.back();
  for (int below = index + 1; below <= last; ++below) boxes[below].middle += middle - centre;
  return std::max(children.empty() ? top : bottom + middle - centre, middle + half);
}

StageBand place_across(const ReadTree& tree, std::vector<TreeBox>& boxes, int stage, double left) {
  double ends_left = left;
  double ends_width = 0;
  std::vector<TreeBox*> ends;
  for (std::size_t parent = 0; parent < boxes.size(); ++parent) {
    for (const int child : tree.nodes[parent].children) {
      if (tree.nodes[child].stage != stage) continue;
      TreeBox& box = boxes[child];
      box.edge_left = std::max(left, boxes[parent].left + boxes[parent].width) + kEdgeStub;
      box.left = box.edge_left + box.label_width + kEdgeStub;
      if (tree.nodes[child].kind == NodeKind::Branch) continue;
      ends.push_back(&box);
      ends_left = std::max(ends_left, box.left);
      ends_width = std::max(ends_width, box.width);
    }
  }
  ends_left = std::max(ends_left, left + kNarrowestStage - ends_width);
  for (TreeBox* box : ends) box->left = ends_left;
  return {left, ends_left + ends_width + kStageMargin};
}

}  // namespace

TreeLayout lay_out_tree(const ReadTree& tree, int stages, std::vector<TreeBox> sizes) {
  TreeLayout layout{std::move(sizes), {}};
  layout.height = place_down(tree, layout.boxes, 0, 0);
  layout.boxes[0].left = kStageMargin;
  for (int stage = 0; stage < stages; ++stage) {
    const double left = stage == 0 ? 0 : layout.stages.back().right + kBoxGap;
    layout.stages.push_back(place_across(tree, layout.boxes, stage, left));
  }
  return layout;
}

}  // namespace sortscape
