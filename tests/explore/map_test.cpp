#include <nlohmann/json.hpp>

#include "explore/sweeps.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"

namespace sortscape::test {
namespace {

constexpr const char* kMapSweep = R"(tech = "rram-45nm"
[workload]
format = "u16"
distribution = "random"
output = "rows"
[sweep]
"workload.count" = [32, 256]
"workload.take" = [1, 8, 256]
"workload.source" = ["resident", "stream"]
"design.algorithm" = ["tns", "merge", "systolic"]
"design.k" = [1, 3]
[rank]
by = "total_fom"
)";

/// The best end-to-end FoM of each sorter on one workload.
std::map<std::string, double> best_by_sorter(const std::vector<CsvRow>& rows,
                                             const std::string& count, const std::string& take,
                                             const std::string& source) {
  std::map<std::string, double> best;
  for (const CsvRow& row : rows) {
    if (row.at("workload.count") != count || row.at("workload.take") != take ||
        row.at("workload.source") != source) {
      continue;
    }
    double& fom = best[row.at("design.algorithm") == "tns" ? "TNS" : row.at("design.algorithm")];
    fom = std::max(fom, std::stod(row.at("total_fom")));
  }
  return best;
}

TEST_CASE("each cell of the map has the winner and the lead that results.csv has") {
  const Scratch scratch;
  const std::string sweep = scratch.write("map.toml", kMapSweep);
  REQUIRE(run({"sweep", sweep, "--out", scratch.path("out")}).status == 0);
  const std::vector<CsvRow> rows = read_csv(scratch.path("out/results.csv"));
  const auto map = nlohmann::json::parse(read_file(scratch.path("out/report.json")))["maps"].at(0);
  CHECK(map["rows"]["values"] == nlohmann::json{"1", "8", "all"});

  for (int i = 0; i < 12; ++i) {
    const auto& cell = map["panels"].at(i / 6)["cells"].at(i % 6);
    const std::string count = i % 2 == 0 ? "32" : "256";
    const std::string take = std::array{"1", "8", "256"}[i % 6 / 2];
    const std::string source = i < 6 ? "resident" : "stream";
    CAPTURE(count, take, source);
    std::map<std::string, double> best = best_by_sorter(rows, count, take, source);
    const double winner = best.at(cell["winner"]);
    best.erase(cell["winner"].get<std::string>());
    const double lead = winner / std::max(best.begin()->second, best.rbegin()->second);
    CHECK(cell["lead"].get<double>() == Approx(lead));
    CHECK(lead >= 1);
    if (lead < 1.3 || lead > 1000) CHECK(cell["within_error"] == (lead < 1.3));
  }

  const std::string drawn = read_file(scratch.path("out/map.svg"));
  CHECK_THAT(drawn, Catch::Contains("source = stream"));
  CHECK_THAT(read_file(scratch.path("out/report.html")), Catch::Contains(drawn));
  REQUIRE(run({"report", scratch.path("out")}).status == 0);
  CHECK(read_file(scratch.path("out/map.svg")) == drawn);

  // Release 1.1 stored a break-even count, which is still drawn.
  auto stored = nlohmann::json::parse(read_file(scratch.path("out/report.json")));
  stored["maps"][0]["panels"][1]["cells"][0]["break_even"] = 250;
  scratch.write("out/report.json", stored.dump());
  REQUIRE(run({"report", scratch.path("out")}).status == 0);
  CHECK_THAT(read_file(scratch.path("out/map.svg")), Catch::Contains("even at 250"));

  REQUIRE(run({"sweep", sweep, "--out", scratch.path("out"), "--set", "workload.take=1", "--set",
               "workload.source=stream"})
              .status == 0);
  CHECK(!std::filesystem::exists(scratch.path("out/map.svg")));
}

}  // namespace
}  // namespace sortscape::test
