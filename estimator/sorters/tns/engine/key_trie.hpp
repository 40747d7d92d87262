#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace sortscape {

/// The rows of a queue, in a binary trie without one-way nodes. A row's name in it is its key and
/// then its number. The valid rows of any read are those below one node on the way to the least.
class KeyTrie {
 public:
  struct Node {
    std::array<std::uint32_t, 2> children{};
    std::uint32_t rows = 0;
    std::uint32_t groups = 0;  ///< that hold one of those rows
    std::uint64_t key = 0;     ///< of a row that is or was below it, with its first bit highest
    std::uint32_t row = 0;
    int depth = 0;  ///< the bits that all its rows share
  };
  static constexpr int kKeyBits = 64;

  /// `group_rows` is a power of two, or 0 if groups are not to be counted.
  KeyTrie(std::uint32_t rows, std::uint32_t group_rows)
      : nodes_(2 * std::size_t{rows} + 1), rows_(rows), group_rows_(group_rows), free_(rows) {
    for (std::uint32_t node = rows; node < 2 * rows; ++node) nodes_[node].children[0] = node + 1;
  }

  bool empty() const { return size_ == 0; }
  const Node& root() const { return nodes_[root_]; }
  const Node& child(const Node& node, int side) const { return nodes_[node.children[side]]; }

  const Node& least() const {
    const Node* node = &root();
    while (node->rows > 1) node = &child(*node, 0);
    return *node;
  }

  void insert(std::uint64_t key, std::uint32_t row) {
    const Node& leaf =
        nodes_[row] = {.rows = 1, .groups = 1, .key = key, .row = row, .depth = kLeaf};
    if (size_++ == 0) {
      root_ = row;
      return;
    }
    const int with_group = shared_with_group(leaf);
    std::uint32_t* link = &root_;
    for (Node* node = &nodes_[root_]; shared(*node, leaf) >= node->depth; node = &nodes_[*link]) {
      ++node->rows;
      node->groups += with_group < node->depth;
      link = &node->children[bit(leaf, node->depth)];
    }
    const std::uint32_t index = std::exchange(free_, nodes_[free_].children[0]);
    Node& fork = nodes_[index] = nodes_[*link];
    fork.depth = shared(fork, leaf);
    ++fork.rows;
    fork.groups += with_group < fork.depth;
    fork.children.fill(std::exchange(*link, index));
    fork.children[bit(leaf, fork.depth)] = row;
  }

  /// Takes the number of the least row.
  void erase_least(std::uint32_t row) {
    nodes_[row].rows = 0;
    if (--size_ == 0) return;
    const int with_group = shared_with_group(nodes_[row]);
    std::uint32_t* link = &root_;
    for (; nodes_[*link].children[0] != row; link = nodes_[*link].children.data()) {
      Node& node = nodes_[*link];
      --node.rows;
      node.groups -= with_group < node.depth;
    }
    Node& fork = nodes_[*link];
    fork.children[0] = std::exchange(free_, std::exchange(*link, fork.children[1]));
  }

 private:
  static constexpr int kLeaf = kKeyBits + 32;

  static int shared(const Node& a, const Node& b) {
    return a.key != b.key ? std::countl_zero(a.key ^ b.key)
                          : kKeyBits + std::countl_zero(a.row ^ b.row);
  }

  static int bit(const Node& leaf, int depth) {
    return static_cast<int>(
        (depth < kKeyBits ? leaf.key >> (kKeyBits - 1 - depth) : leaf.row >> (kLeaf - 1 - depth)) &
        1);
  }

  /// The most bits that it shares with another row of its group; -1 if there is none. It is its
  /// group's only row below any deeper node.
  int shared_with_group(const Node& leaf) const {
    int most = -1;
    if (group_rows_ == 0) return most;
    const std::uint32_t first = leaf.row & ~(group_rows_ - 1);
    for (const Node& other :
         std::span(nodes_).subspan(first, std::min(group_rows_, rows_ - first))) {
      if (other.rows > 0 && other.row != leaf.row) most = std::max(most, shared(other, leaf));
    }
    return most;
  }

  std::vector<Node> nodes_;  ///< a leaf for each row, then the forks
  std::uint32_t rows_;
  std::uint32_t group_rows_;
  std::uint32_t free_;  ///< the first of a list of forks, linked by their first child
  std::uint32_t root_ = 0;
  std::uint32_t size_ = 0;
};

}  // namespace sortscape
