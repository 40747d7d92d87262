// `optimize` with workload axes.
#include <nlohmann/json.hpp>

#include <set>
#include "api/searches.hpp"
#include "explore/sweeps.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"

namespace sortscape::test {
namespace {

constexpr const char* kSearchedMap =
    R"(workload = { format = "u16", distribution = "uniform", trials = 4 }
[sweep]
"tech" = ["rram-45nm", "rram-sg13g2"]
"workload.job" = ["sort", "queue"]
"workload.source" = ["resident", "stream"]
"workload.take" = [1, "all"]
"workload.count" = [16, 128]
)";

Answer map_into(const Scratch& scratch, const std::string& out,
                const std::vector<std::string>& more = {}) {
  std::vector<std::string> arguments{"optimize", scratch.write("map.toml", kSearchedMap), "--out",
                                     scratch.path(out), "--effort=0.1"};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

nlohmann::json map_in(const std::string& folder) {
  return nlohmann::json::parse(read_file(folder + "/report.json"))["maps"].at(0);
}

/// The best search over the best conventional sorter, in each technology.
std::vector<double> leads_of_search(const nlohmann::json& square) {
  std::map<std::string, std::array<double, 2>> best;
  for (const auto& one : square["contenders"]) {
    double& side = best[one["technology"]][one["name"] == "conventional" ? 1 : 0];
    side = std::max(side, one["score"].get<double>());
  }
  std::vector<double> leads;
  leads.reserve(best.size());
  for (const auto& [technology, sides] : best) leads.push_back(sides[0] / sides[1]);
  return leads;
}

TEST_CASE("a square is called only if both technologies agree by more than the model's error") {
  const Scratch scratch;
  const Answer answer = map_into(scratch, "out");
  REQUIRE(answer.status == 0);
  CHECK_THAT(answer.out,
             Catch::Contains("Resident, 4 squares") && Catch::Contains("Queue, 2 squares"));
  const auto map = map_in(scratch.path("out"));
  CHECK(map["rows"]["values"] == nlohmann::json{"resident, the least", "resident, full sort",
                                                "stream, the least", "stream, full sort", "queue"});
  std::set<std::string> outcomes;
  for (const auto& square : map["panels"].at(0)["cells"]) {
    CAPTURE(square["workload"]);
    REQUIRE(square["contenders"].size() == 6);
    const auto [least, most] = std::ranges::minmax(leads_of_search(square));
    CHECK(square["disputed"] == (least < 1 && most > 1));
    if (least < 1.8 && most > 1 / 1.8) CHECK(square["within_error"] == true);
    if (least > 8 || most < 1 / 8.0) CHECK(square["within_error"] == false);
    outcomes.insert(square["within_error"]               ? "open"
                    : square["winner"] == "conventional" ? "conventional"
                                                         : "search");
    if (square["within_error"]) continue;
    if (square["winner"] == "conventional") {
      CHECK(square["lead"] == Approx(1 / most));
    } else {
      CHECK((square["lead"] <= least && square["lead"] > 1.8));
    }
  }
  CHECK(outcomes.size() == 3);

  const auto replay =
      nlohmann::json::parse(run({"estimate", scratch.path("out/best.toml"), "--format=json"}).out);
  CHECK(replay["metrics"]["total_fom"] ==
        std::stod(read_csv(scratch.path("out/results.csv")).at(0).at("total_fom")));
  const std::string page = read_file(scratch.path("out/report.html"));
  REQUIRE(run({"report", scratch.path("out")}).status == 0);
  CHECK(hash_text(read_file(scratch.path("out/report.html"))) == hash_text(page));
}

TEST_CASE("a square has what an optimize of its own finds") {
  const Scratch scratch;
  const std::string job =
      "tech = \"rram-45nm\"\nworkload = { format = \"u16\", distribution = \"uniform\", count = "
      "128, take = 8, source = \"stream\" }\n";
  REQUIRE(run({"optimize", scratch.write("one.toml", job), "--out", scratch.path("one")}).status ==
          0);
  REQUIRE(
      run({"optimize",
           scratch.write("all.toml", job + "sweep.workload.source = [\"resident\", \"stream\"]"),
           "--out", scratch.path("all")})
          .status == 0);
  double best = 0;
  const auto map = map_in(scratch.path("all"));
  for (const auto& one : map["panels"][0]["cells"].at(1)["contenders"])
    best = std::max(best, one["score"].get<double>());
  CHECK(best == Approx(std::stod(read_csv(scratch.path("one/results.csv")).at(0).at("total_fom")))
                    .epsilon(0.02));
}

TEST_CASE("a map has the same bytes on any threads, from shards, and after an interruption") {
  const Scratch scratch;
  REQUIRE(map_into(scratch, "whole", {"--threads=1"}).status == 0);
  for (const std::string shard : {"0", "1", "2"})
    REQUIRE(map_into(scratch, "part" + shard, {"--threads=3", "--shard", shard + "/3"}).status ==
            0);
  const std::vector<std::string> merge{
      "merge", scratch.path("part0"), scratch.path("part1"), scratch.path("part2"),
      "--out", scratch.path("merged")};
  REQUIRE(run(merge).status == 0);

  StopFlag stop = false;
  const auto cut = api::optimize(
      {scratch.path("map.toml")}, {{{scratch.path("resumed")}, 1}, {1, 0.1}},
      {&stop, [&](std::string_view, std::uint64_t done, std::uint64_t) { stop = done >= 2; }});
  REQUIRE(cut.error);
  CHECK(std::filesystem::exists(scratch.path("resumed/.work/piece-1.json")));
  CHECK_THAT(map_into(scratch, "resumed", {"--resume", "--seed=2"}).err,
             Catch::Contains("cannot resume"));
  REQUIRE(map_into(scratch, "resumed", {"--resume"}).status == 0);
  CHECK_THAT(map_into(scratch, "resumed", {"--resume"}).out, Catch::Contains("already complete"));
  for (const std::string other : {"merged/", "resumed/"}) {
    for (const std::string file :
         {"results.csv", "pareto.csv", "best.toml", "map.svg", "report.html"}) {
      CAPTURE(other, file);
      CHECK(hash_text(read_file(scratch.path(other + file))) ==
            hash_text(read_file(scratch.path("whole/" + file))));
    }
  }

  std::string findings = read_file(scratch.path("part1/finalists.json"));
  findings.replace(findings.find("design.k"), 8, "design.q");
  scratch.write("part1/finalists.json", findings);
  CHECK_THAT(run(merge).err, Catch::Contains("finalists.json: is damaged"));
}

TEST_CASE("the shards of a map are not merged on other data") {
  const Scratch scratch;
  const std::string data = scratch.write("data.txt", "3\n1\n2\n9\n");
  REQUIRE(run({"optimize", data, "--out", scratch.path("part"), "--shard=0/1", "--effort=0.01",
               "--set", "sweep.workload.take=[1, 2]"})
              .status == 0);
  CHECK(run({"merge", scratch.path("part"), "--out", scratch.path("merged")}).status == 0);
  scratch.write("data.txt", "3\n1\n2\n8\n");
  CHECK_THAT(run({"merge", scratch.path("part"), "--out", scratch.path("merged")}).err,
             Catch::Contains("has changed"));
}

}  // namespace
}  // namespace sortscape::test
