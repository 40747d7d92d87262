// tests/stored holds what each release wrote. Those files never change: later releases must open
// them.
#include <algorithm>

#include "explore/sweeps.hpp"
#include "support/catch.hpp"

using namespace sortscape;
using namespace sortscape::test;

namespace {

/// What a corrected cost model leaves as it was: each point's keys, and its cycles.
std::vector<CsvRow> points_of(const std::string& file, const CsvRow& columns) {
  std::vector<CsvRow> rows = read_csv(file);
  for (CsvRow& row : rows) {
    std::erase_if(row, [&](const auto& field) {
      return !columns.contains(field.first) ||
             (field.first.find('.') == std::string::npos && field.first != "cycles");
    });
  }
  std::sort(rows.begin(), rows.end());
  return rows;
}

}  // namespace

TEST_CASE("the sweep, technology, shards and results of every release still open") {
  int releases = 0;
  for (const auto& release : std::filesystem::directory_iterator(source_path("tests/stored"))) {
    ++releases;
    const Scratch scratch;
    std::filesystem::copy(release, scratch.path(""), std::filesystem::copy_options::recursive);
    const CsvRow columns = read_csv(scratch.path("results/results.csv")).at(0);
    const std::vector<CsvRow> stored = points_of(scratch.path("results/results.csv"), columns);

    CHECK(run({"report", scratch.path("results")}).status == 0);
    CHECK(run({"estimate", scratch.path("results/best.toml")}).status == 0);
    CHECK(run({"estimate", scratch.path("results/best.toml"), "--set",
               "tech=" + scratch.path("technology.toml")})
              .status == 0);
    REQUIRE(run({"merge", scratch.path("part0"), scratch.path("part1"), "--out",
                 scratch.path("merged")})
                .status == 0);
    CHECK((points_of(scratch.path("merged/results.csv"), columns) == stored));
    REQUIRE(run({"sweep", scratch.path("sweep.toml"), "--out", scratch.path("results")}).status ==
            0);
    CHECK((points_of(scratch.path("results/results.csv"), columns) == stored));

    // Old shards are ranked by the numbers that today's model gives them.
    const std::vector<CsvRow> merged = read_csv(scratch.path("merged/results.csv"));
    for (std::size_t row = 1; row < merged.size(); ++row) {
      if (merged[row].at("rank") != "1")
        CHECK(std::stod(merged[row].at("fom")) <= std::stod(merged[row - 1].at("fom")));
    }
  }
  CHECK(releases > 0);
}

TEST_CASE("the maps and the queues of every release that has them still open") {
  int releases = 0;
  for (const auto& release : std::filesystem::directory_iterator(source_path("tests/stored"))) {
    if (!std::filesystem::exists(release.path() / "map.toml")) continue;
    ++releases;
    const Scratch scratch;
    std::filesystem::copy(release, scratch.path(""), std::filesystem::copy_options::recursive);
    const CsvRow columns = read_csv(scratch.path("map/results.csv")).at(0);
    CHECK(run({"report", scratch.path("map")}).status == 0);
    CHECK(std::filesystem::exists(scratch.path("map/map.svg")));
    for (const std::string config : {"map/best.toml", "queue.toml"})
      CHECK(run({"estimate", scratch.path(config)}).status == 0);
    REQUIRE(
        run({"merge", scratch.path("map0"), scratch.path("map1"), "--out", scratch.path("merged")})
            .status == 0);
    CHECK((points_of(scratch.path("merged/results.csv"), columns) ==
           points_of(scratch.path("map/results.csv"), columns)));
    CHECK(run({"optimize", scratch.path("map.toml"), "--out", scratch.path("map"), "--effort=0.01"})
              .status == 0);
  }
  CHECK(releases > 0);
}
