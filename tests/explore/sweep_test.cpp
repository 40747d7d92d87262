#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "config/config.hpp"
#include "config/sweep.hpp"
#include "explore/evaluate.hpp"
#include "explore/point.hpp"
#include "explore/sweep/space.hpp"
#include "explore/sweeps.hpp"
#include "io/files.hpp"
#include "report/sweep_report.hpp"
#include "support/catch.hpp"

using namespace sortscape;
using namespace sortscape::test;
using Catch::Contains;

namespace {

std::string group_of(const CsvRow& row) {
  return row.at("workload.distribution") + row.at("technology.logic.gate_area");
}

/// `estimate` on the dotted keys of a row.
nlohmann::json replay(const Scratch& scratch, const CsvRow& row) {
  std::vector<std::string> arguments{"estimate", scratch.write("empty.toml", ""), "--format",
                                     "json"};
  for (const auto& [key, value] : row) {
    if (find_key(key) != nullptr && !value.empty())
      arguments.insert(arguments.end(), {"--set", (key + "=").append(value)});
  }
  const Answer answer = run(arguments);
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return nlohmann::json::parse(answer.out);
}

void check_replay(const Scratch& scratch, const CsvRow& row) {
  const nlohmann::json estimate = replay(scratch, row);
  for (const auto& [name, value] : estimate["metrics"].items())
    REQUIRE(value.get<double>() == std::stod(row.at(name)));
  for (const auto& entry : estimate["design"].items())
    REQUIRE(row.contains("design." + entry.key()));
}

SweepSummary digest_in(const Scratch& scratch, const std::string& folder) {
  return parse_summary(read_file(scratch.path(folder + "/report.json")), "report.json");
}

}  // namespace

TEST_CASE("a sweep lists each distinct feasible design once, ranked within its group") {
  const Scratch scratch;
  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  const std::vector<CsvRow> rows = read_csv(scratch.path("out/results.csv"));

  const Sweep space = read_sweep({scratch.path("sweep.toml")});
  Product designs;
  for (const Axis& axis : space.axes) {
    if (axis.key().is_design()) designs.add(axis);
  }
  std::set<std::string> distinct;
  for (std::uint64_t index = 0; index < designs.size(); ++index) {
    Config config;
    designs.apply(config, index);
    const Design design = canonical(config.design, 8);
    if (check_design({.design = design, .format = {.bits = 8}, .rows = 48}, nullptr) == nullptr)
      distinct.insert(design_label(design));
  }
  CHECK(rows.size() == 4 * distinct.size());

  for (std::size_t i = 0; i < rows.size(); ++i) {
    REQUIRE(rows[i].at("rank") == std::to_string(i % distinct.size() + 1));
    if (i % distinct.size() > 0)
      REQUIRE(std::stod(rows[i].at("fom")) <= std::stod(rows[i - 1].at("fom")));
    if (i % 37 == 0) check_replay(scratch, rows[i]);
  }

  const auto counts = nlohmann::json::parse(read_file(scratch.path("out/run.json")))["counts"];
  // The merge sorter has none of the swept keys.
  CHECK(counts["points"] == 4 * (2 * designs.size() / 3 + 1));
  CHECK(counts["feasible"] == rows.size());
  CHECK(counts["rejected"].size() == 3);
  CHECK(counts["rejected"].contains("more banks than rows"));

  const Estimate best = evaluate(load_point(read_config({scratch.path("out/best.toml"), {}})));
  CHECK(best.metrics[Metric::Fom] == std::stod(rows[0].at("fom")));
}

TEST_CASE("pareto.csv holds the points that none of their group dominates") {
  const Scratch scratch;
  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  const std::vector<CsvRow> rows = read_csv(scratch.path("out/results.csv"));
  std::map<std::string, std::vector<std::array<double, 3>>> groups;
  const auto costs = [](const CsvRow& row) {
    return std::array{-std::stod(row.at("throughput_per_us")), std::stod(row.at("area_mm2")),
                      std::stod(row.at("power_mw"))};
  };
  for (const CsvRow& row : rows) groups[group_of(row)].push_back(costs(row));
  std::vector<CsvRow> front;
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(front), [&](const CsvRow& row) {
    const auto own = costs(row);
    const auto& group = groups[group_of(row)];
    return std::none_of(group.begin(), group.end(), [&](const auto& c) {
      return c != own && c[0] <= own[0] && c[1] <= own[1] && c[2] <= own[2];
    });
  });
  CHECK((read_csv(scratch.path("out/pareto.csv")) == front));
}

TEST_CASE("the summary's mean and the effects agree with the rows") {
  const Scratch scratch;
  REQUIRE(sweep(scratch, kMixedSweep, "out").status == 0);
  std::map<std::string, double> products;
  std::set<double> foms;
  for (const CsvRow& row : read_csv(scratch.path("out/results.csv"))) {
    foms.insert(std::stod(row.at("fom")));
    std::string design;
    for (const Key& key : design_keys()) design += row.at(key.name) + " ";
    if (row.at("technology.logic.gate_area") == "0.8 um^2")
      products.try_emplace(design, 1).first->second *= std::stod(row.at("fom"));
  }
  double best = 0;
  for (const auto& entry : products) best = std::max(best, std::sqrt(entry.second));

  const SweepSummary summary = digest_in(scratch, "out");
  REQUIRE(summary.summaries.size() == 2);
  CHECK(summary.summaries[0].designs[0].second == Approx(best).epsilon(1e-5));
  CHECK(summary.groups[0].effects.size() >= 6);
  for (const Effect& effect : summary.groups[0].effects) {
    for (const Metrics& metrics : effect.metrics) {
      CHECK(*foms.lower_bound(metrics[Metric::Fom] * (1 - 1e-5)) ==
            Approx(metrics[Metric::Fom]).epsilon(1e-5));
    }
  }
}

TEST_CASE("keep = best gives the top 1000 and the same front") {
  const Scratch scratch;
  const std::vector<std::string> wide{"--set", "workload.distribution=random",
                                      "--set", "technology.logic.gate_area=1 um^2",
                                      "--set", "sweep.design.banks={from=1,to=48}"};
  REQUIRE(sweep(scratch, kMixedSweep, "all", wide).status == 0);
  REQUIRE(sweep(scratch, kMixedSweep + "[rank]\nkeep = \"best\"", "best", wide).status == 0);
  std::vector<CsvRow> expected = read_csv(scratch.path("all/results.csv"));
  REQUIRE(expected.size() > 2000);
  for (std::size_t i = 1000; i < expected.size(); ++i) expected[i]["rank"] = "";
  std::erase_if(expected, [](const CsvRow& row) {
    return row.at("rank").empty() && row.at("pareto") == "false";
  });
  CHECK((read_csv(scratch.path("best/results.csv")) == expected));
}

TEST_CASE("accuracy can be constrained, and each row's equals that of estimate") {
  const Scratch scratch;
  const Answer answer = sweep(scratch, R"(tech = "paper"
workload = { format = "u12", distribution = "random", count = 200 }
device = { errors = true, trials = 4, sorts_per_write = 10 }
constraints.misplaced_fraction.max = 0.2
[sweep]
design.k = [1, 2]
design.slices = [[], [5, 7]]
design.bits_per_digit = [1, 2, 4]
design.cells = ["multi-level", "pseudo"]
)",
                              "out");
  REQUIRE(answer.status == 0);
  CHECK_THAT(answer.out, Contains("rejected: constraint misplaced_fraction <= 0.2"));
  for (const CsvRow& row : read_csv(scratch.path("out/results.csv"))) {
    CHECK(std::stod(row.at("misplaced_fraction")) <= 0.2);
    check_replay(scratch, row);
  }
}

TEST_CASE("uncertainty brackets the nominal values, and the shares of first place sum to one") {
  const Scratch scratch;
  REQUIRE(sweep(scratch, kMixedSweep, "out",
                {"--set", "uncertainty.samples=40", "--set", "workload.distribution=random"})
              .status == 0);
  const Uncertainty uncertainty = digest_in(scratch, "out").groups[0].uncertainty.value();
  double shares = 0;
  for (const Contender& one : uncertainty.contenders) {
    shares += one.first_share;
    CHECK(one.band.low[Metric::Fom] < one.nominal[Metric::Fom]);
    CHECK(one.band.high[Metric::Fom] > one.nominal[Metric::Fom]);
    CHECK(one.band.low[Metric::Cycles] == one.band.high[Metric::Cycles]);
  }
  CHECK(shares == Approx(1));
  CHECK(uncertainty.sensitivities.size() > 3);
}

TEST_CASE("a user's text stays text in the CSV") {
  const Scratch scratch;
  scratch.write("data.csv", "id,\"=cmd|\"\"x\"\", <b>\"\n1,5\n2,3\n3,9\n");
  REQUIRE(sweep(scratch, R"(tech = "paper"
workload = { format = "u8", file = "data.csv", column = '=cmd|"x", <b>' }
sweep.design.k = [1, 2])",
                "out")
              .status == 0);
  CHECK(read_csv(scratch.path("out/results.csv")).at(0).at("workload.column") ==
        "'=cmd|\"x\", <b>");
  CHECK(run({"estimate", scratch.path("out/best.toml")}).status == 0);
}
