#include "sorters/tns/engine/read_tree.hpp"

#include "sim/random_cases.hpp"
#include "sorters/simulate.hpp"
#include "support/catch.hpp"

namespace sortscape {

TEST_CASE("the marks on a whole tree add up to the run's counts") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Numbers numbers = random_numbers(random, 40);
    numbers.take = 0;
    const TnsDesign design =
        (seed % 4 == 3 ? random_grouped_design : random_design)(random, numbers);
    Output output;
    const Activity activity = FastEngine(numbers).simulate(design, &output);

    std::array<StageActivity, kMaxSlices> marked{};
    CycleList leaf_cycles;
    for (const TreeNode& node : read_tree(design, numbers, 40).nodes) {
      StageActivity& counts = marked[node.stage];
      for (const EdgeDigit& digit : node.edge) {
        counts.reads += digit.reads;
      }
      if (node.kind == NodeKind::Branch) {
        counts.records += node.recorded.size();
        counts.reloads += node.reloaded.size();
        counts.redundant_cycles += node.redundant.size();
      }
      if (node.kind != NodeKind::Leaf) continue;
      REQUIRE(node.rows.lowest.front() == output.rows[leaf_cycles.size()]);
      REQUIRE(node.output.size() == node.rows.count);
      leaf_cycles.insert(leaf_cycles.end(), node.output.begin(), node.output.end());
    }
    REQUIRE(leaf_cycles == output.cycles);
    for (int s = 0; s < design.stages(); ++s) {
      const StageActivity counts = stage_counts(activity, s);
      REQUIRE(marked[s] == StageActivity{.reads = counts.reads,
                                         .records = counts.records,
                                         .reloads = counts.reloads,
                                         .redundant_cycles = counts.redundant_cycles});
    }
  }
}

TEST_CASE("a tree that is cut or stopped still accounts for every row") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Numbers numbers = random_numbers(random, 60);
    const TnsDesign design =
        (seed % 4 == 3 ? random_grouped_design : random_design)(random, numbers);
    const int limit = between(random, 1, 10);
    const std::uint64_t cycle = between(random, 1, 80);
    const ReadTree tree = read_tree(design, numbers, limit, cycle);
    std::int64_t rows = 0;
    int leaves = 0;
    for (const TreeNode& node : tree.nodes) {
      if (node.children.empty()) rows += node.rows.count;
      leaves += node.kind == NodeKind::Leaf;
    }
    REQUIRE(rows == numbers.rows());
    REQUIRE(leaves <= limit);
    REQUIRE(tree.now.empty() == (tree.cycles < cycle));
  }
}

}  // namespace sortscape
