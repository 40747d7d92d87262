
#include "api/result_folder.hpp"
#include "explore/sweeps.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"

using namespace sortscape;
using namespace sortscape::test;
using Catch::Contains;

namespace {

std::map<std::string, std::string> contents(const std::string& folder) {
  std::map<std::string, std::string> hashes;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    hashes[entry.path().lexically_relative(folder)] =
        entry.is_regular_file() ? hash_text(read_file(entry.path())) : "folder";
  }
  return hashes;
}

void check_refusal(const Answer& answer, const std::string& words) {
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Contains(words));
}

}  // namespace

TEST_CASE("every file is the same for any count of threads or shards") {
  const Scratch scratch;
  const std::string toml =
      kMixedSweep + GENERATE("", "[rank]\nkeep = \"best\"\n[device]\nerrors = true\ntrials = 2");
  REQUIRE(sweep(scratch, toml, "one", {"--threads", "1"}).status == 0);
  REQUIRE(sweep(scratch, toml, "five", {"--threads", "5"}).status == 0);
  CHECK(contents(scratch.path("five")) == contents(scratch.path("one")));
  for (const std::string part : {"0", "1", "2"})
    REQUIRE(sweep(scratch, toml, part, {"--shard", part + "/3"}).status == 0);
  REQUIRE(run({"merge", scratch.path("2"), scratch.path("0"), scratch.path("1"), "--out",
               scratch.path("merged")})
              .status == 0);
  CHECK(contents(scratch.path("merged")) == contents(scratch.path("one")));
}

TEST_CASE("merge names a missing, repeated, foreign or damaged shard") {
  const Scratch scratch;
  for (const std::string part : {"0", "1"})
    REQUIRE(sweep(scratch, kMixedSweep, part, {"--shard", part + "/2"}).status == 0);
  REQUIRE(
      sweep(scratch, kMixedSweep, "other", {"--shard", "1/2", "--set", "workload.seed=2"}).status ==
      0);
  const auto merge = [&](const std::string& second) {
    return run({"merge", scratch.path("0"), scratch.path(second), "--out", scratch.path("out")});
  };
  check_refusal(run({"merge", scratch.path("0"), "--out", scratch.path("out")}),
                "missing 1 of 2 shards: shard 1/2");
  check_refusal(merge("0"), "shard 0/2 is repeated");
  check_refusal(merge("other"), "shard 1/2 is foreign");
  const std::string file = GENERATE("1/outcomes.bin", "1/ranking.bin");
  std::string bytes = read_file(scratch.path(file));
  bytes[bytes.size() / 2] ^= 1;
  scratch.write(file, bytes);
  check_refusal(merge("1"), "is damaged");
  CHECK_FALSE(std::filesystem::exists(scratch.path("out")));
}

TEST_CASE("bad input leaves an earlier result folder whole, and makes no new one") {
  const Scratch scratch;
  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  const auto before = contents(scratch.path("out"));
  for (const std::string folder : {"out", "new"}) {
    check_refusal(sweep(scratch, kMixedSweep + "\"design.kk\" = [1]", folder), "sweep.design.k");
    check_refusal(sweep(scratch, kMixedSweep + "[constraints]\narea_mm2 = { max = 0 }", folder),
                  "no point is feasible");
  }
  check_refusal(sweep(scratch, kMixedSweep, "out", {"--resume", "--set", "workload.seed=2"}),
                "cannot resume");
  CHECK(sweep(scratch, kMixedSweep, "out", {"--resume"}).status == 0);
  CHECK(sweep(scratch, kMixedSweep, "new", {"--dry-run"}).status == 0);
  CHECK(contents(scratch.path("out")) == before);
  CHECK_FALSE(std::filesystem::exists(scratch.path("new")));
}

TEST_CASE("a changed data file refuses to resume") {
  const Scratch scratch;
  const std::string toml = "tech = \"paper\"\nworkload = { format = \"u8\", file = \"data.txt\" }";
  scratch.write("data.txt", "1\n2\n3\n");
  REQUIRE(sweep(scratch, toml, "out").status == 0);
  scratch.write("data.txt", "1\n2\n4\n");
  check_refusal(sweep(scratch, toml, "out", {"--resume"}), "cannot resume");
}

TEST_CASE("a sweep writes neither over other files nor beside another run") {
  const Scratch scratch;
  scratch.write("mine/results.csv", "precious");
  check_refusal(sweep(scratch, kMixedSweep, "mine"), "holds other files");
  CHECK(contents(scratch.path("mine")) ==
        std::map<std::string, std::string>{{"results.csv", hash_text("precious")}});

  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  scratch.write("out/notes.txt", "kept");
  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  CHECK(read_file(scratch.path("out/notes.txt")) == "kept");

  Notices notices;
  const ResultFolder held(scratch.path("out"), notices);
  check_refusal(sweep(scratch, kMixedSweep, "out"), "another run is writing");
}
