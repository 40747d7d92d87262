#include <filesystem>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;
using Words = std::vector<std::string>;

struct SixNumbers {
  test::Answer run(const std::string& command, Words words) const {
    words.insert(words.begin(), {command, config});
    return test::run(words);
  }

  /// The text of the SVG, in the order drawn, each piece closed by a '|'.
  std::string tree_text(Words words) const {
    words.insert(words.end(), {"--out", scratch.path("tree.svg")});
    REQUIRE(run("tree", words).status == 0);
    const std::string svg = read_file(scratch.path("tree.svg"));
    std::string text;
    for (auto end = svg.find("</text>"); end != std::string::npos;
         end = svg.find("</text>", end + 1)) {
      const std::size_t first = svg.rfind('>', end) + 1;
      text += svg.substr(first, end - first) + "|";
    }
    return text;
  }

  void refused(const std::string& command, const Words& words, const std::string& reason) const {
    const test::Answer answer = run(command, words);
    CHECK(answer.status == 2);
    CHECK(answer.out.empty());
    CHECK_THAT(answer.err, Contains(reason));
  }

  test::Scratch scratch;
  std::string config = scratch.write("six.toml",
                                     "tech = 'paper'\ndesign.k = 3\n[workload]\nformat = 'u4'\n"
                                     "values = [2, 3, 9, 6, 14, 14]\n");
};

}  // namespace

TEST_CASE_METHOD(SixNumbers, "trace prints the cycles asked for") {
  CHECK_THAT(run("trace", {"--from", "6", "--to", "7"}).out, Contains(R"(
cycle  column  read    valid rows  action                        output     LIFO
    6       2  all 1   3           reload, read, output, pop     6 (row 3)  {0-5}@1
    7       1  keep 0  2           reload, read, record, output  9 (row 2)  {0-5}@1 {2,4,5}@2

Cycles 1 to 7: 4 outputs
)"));
  CHECK_THAT(run("trace", {"--rows", "2"}).out, Contains("{6 rows}@1 {3 rows}@2 {0,1}@4"));
  CHECK_THAT(run("trace", {"--set", "design.banks=4"}).out, Contains("{0,1|2,3|4|5}@1"));
  CHECK_THAT(run("trace", {"--set", "design.slices=[2,2]", "--set", "design.fifo_depth=1"}).out,
             Contains("wait for FIFO"));
  CHECK_THAT(
      run("trace", {"--set", "workload.values=[3,0,1,2,12]", "--set", "design.bits_per_digit=2"})
          .out,
      Contains("redundant pop") && Contains("@1*") && Contains("2 redundant cycles"));
}

TEST_CASE_METHOD(SixNumbers, "tree marks what the run did") {
  CHECK_THAT(tree_text({"--set", "design.k=1"}),
             Contains("|6 rows|restart 6|") && Contains("|col 0|record 1, 6|reload 7|drop 2, 7|") &&
                 Contains("|14 ×2|rows 4, 5|cycles 9–10|") && Contains("|0|×2|") &&
                 Contains("output early: last number"));
  CHECK_THAT(tree_text({"--cycle", "2"}), Contains("Cycle 2: read, record.") &&
                                              Contains("|col 1|record 2|LIFO top|") &&
                                              Contains("not yet output") && !Contains("cycle 4"));
  CHECK_THAT(
      tree_text({"--set", "design.slices=[1,3]", "--set", "design.banks=2"}),
      Contains("Stage 1: bit 3") && Contains("Stage 2: bits 2–0") && Contains("row 3 (bank 1)"));
  CHECK_THAT(tree_text({"--set", "workload.format=i5", "--set", "workload.values=[-3,3]"}),
             Contains("col 0 (sign)"));
  CHECK_THAT(tree_text({"--limit", "2"}),
             Contains("Cut to the first 2 of 6 outputs.") && Contains("3 more rows"));
}

TEST_CASE_METHOD(SixNumbers, "a file's name stays text in the tree") {
  const std::string file = scratch.write("=<b>&\"x\".txt", "1\n2\n");
  CHECK_THAT(tree_text({"--set", "workload.file='" + file + "'"}),
             Contains("=&lt;b&gt;&amp;&quot;x&quot;.txt"));
}

TEST_CASE_METHOD(SixNumbers, "tree and trace refuse what they cannot show") {
  const std::string out = scratch.path("out.dot");
  refused("tree", {"--out", scratch.path("out.jpg")}, ".dot, .svg, .png or .pdf");
  refused("tree", {"--out", out, "--cycle", "11"}, "ends in cycle 10");
  refused("tree", {"--out", out, "--limit", "0"}, "--limit");
  refused("tree", {"--out", out, "--set", "design.algorithm=merge"}, "has no digit-read tree");
  refused("trace", {"--vcd", out, "--from", "11"}, "ends in cycle 10");
  refused("trace", {"--from", "5", "--to", "4"}, "--to");
  refused("trace", {"--set", "workload.distribution=random", "--set", "workload.count=300000"},
          "workload.take");
  CHECK_FALSE(std::filesystem::exists(out));
}

}  // namespace sortscape
