#include "report/sweep_report.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/files.hpp"
#include "report/sample_summary.hpp"
#include "report/sweep/reading.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

using namespace sortscape;
using Catch::Contains;

namespace {

using Report = std::map<std::string, std::string>;

Report report_of(const SweepSummary& summary) {
  Report report;
  for (const ReportFile& file : report_files(summary)) report[file.name] = file.bytes;
  return report;
}

/// The names of the files that come out otherwise when they are made from report.json.
std::string changed_by_remaking(const Report& report) {
  std::string changed;
  for (const auto& [name, bytes] :
       report_of(parse_summary(report.at("report.json"), "report.json"))) {
    if (bytes != report.at(name)) changed += name + " ";
  }
  return changed;
}

std::string with_replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("report.json remakes every file with the same bytes") {
  const std::string suffix =
      GENERATE(std::string(), test::kHostileName, std::string(" caf\xe9\x01"));
  SweepSummary summary = test::sample_summary(3, GENERATE(1, 40), suffix);
  summary.groups[0].points[0].metrics[Metric::Area] = GENERATE(0.1, 0.0, INFINITY, NAN);
  const Report report = report_of(summary);
  CHECK(report.size() == 7);
  CHECK(changed_by_remaking(report).empty());
  for (const char* name :
       {"front.svg", "breakdown.svg", "effects.svg", "uncertainty.svg", "report.md"}) {
    CAPTURE(name);
    CHECK_THAT(report.at(name), !Contains("nan") && !Contains("inf") && !Contains("\xe9"));
  }
}

TEST_CASE("a report.json of schema 1 stays readable") {
  const std::string stored = read_file(test::source_path("tests/report/schema1.json"));
  const SweepSummary summary = parse_summary(stored, "schema1.json");
  const SummaryGroup& group = summary.groups.at(0);
  CHECK(summary.rank_by == Metric::Fom);
  CHECK(group.points.at(0).metrics[Metric::Area] == 0.05);
  CHECK(group.points.at(1).breakdown.components.at(1).power_mw == 2.5);
  CHECK(group.points.at(0).accuracy->recall.low == 0.97);
  CHECK(group.assumed_values.at(0).kind == "assumed");
  CHECK(group.uncertainty->contenders.at(0).band.high[Metric::Fom] == 1200);
  CHECK_THAT(
      report_of(summary).at("report.md"),
      Contains(
          "**TNS k=2** has the highest FoM: 900. It leads the second, bts, by a factor of 9.") &&
          Contains("| bts | 10× | 4× | 5× | 2× |"));
}

TEST_CASE("a damaged report.json is refused by name") {
  const std::string stored = read_file(test::source_path("tests/report/schema1.json"));
  const auto [from, to, cause] = GENERATE(table<std::string, std::string, std::string>({
      {R"("schema": 1)", R"("schema": 2)", "expected 1, found 2"},
      {R"("title")", R"("name")", "'title' not found"},
      {R"("rank_by": "fom")", R"("rank_by": "joy")", "unknown metric"},
      {R"("rank_by": "fom")", R"("rank_by": "cycles")", "only metrics that"},
      {R"("groups": [)", R"("groups": [], "other": [)", "at least one group"},
      {R"("points": [)", R"("points": [], "other": [)", "at least one point"},
      {R"("settings": [)", R"("settings": ["1", )", "a setting for each"},
      {R"("nominal": [)", R"("nominal": [1, )", "a value for each metric"},
      {R"("values": [)", R"("values": ["0", )", "each value of an effect"},
      {R"("layout": 0)", R"("layout": 9)", "out of range"},
      {R"("on_front": true)", R"("on_front": "yes")", "must be boolean"},
      {"{", "", "parse error"},
  }));
  CHECK_THROWS_WITH(parse_summary(with_replaced(stored, from, to), "r.json"),
                    Contains("r.json") && Contains(cause));
}

TEST_CASE("names stay text in the Markdown, the figures and the page") {
  const Report report = report_of(test::sample_summary(2, 8, test::kHostileName));
  CHECK_THAT(report.at("report.md"),
             Contains(R"(\</script\>\<img)") && Contains(R"(a\|b \*c\* \& 北京 {{data}})"));
  CHECK_THAT(report.at("report.md"), !Contains("><img") && !Contains("a|b"));
  for (const auto& [name, bytes] : report) {
    CAPTURE(name);
    if (name.ends_with(".svg") || name.ends_with(".html"))
      CHECK(bytes.find("<img") == std::string::npos);
  }
}

TEST_CASE("a summary too large for the page loses points off the front first, and says so") {
  const SweepSummary summary = test::sample_summary(1, 1200, std::string(4000, 'x'));
  const Report report = report_of(summary);
  const SummaryGroup kept = parse_summary(report.at("report.json"), "").groups[0];
  CHECK(report.at("report.html").size() < 5'000'000);
  CHECK(kept.points.size() > 600);
  CHECK(std::ranges::count(kept.points, true, &SummaryPoint::on_front) == 176);
  CHECK_THAT(report.at("front.svg"),
             Contains("of 1,200 feasible designs: all 176 on the Pareto front"));
  CHECK(changed_by_remaking(report).empty());
}

TEST_CASE("the figures mark baselines, published points and the best design") {
  SweepSummary summary = test::sample_summary(1, 100);
  summary.groups[0].front_size = 5000;
  summary.groups[0].feasible = 1'000'000;
  summary.groups[0].uncertainty.reset();
  summary.groups[0].published.push_back(
      {"far away", {{Metric::Throughput, 50}, {Metric::Area, 99}}});
  const Report report = report_of(summary);
  CHECK_FALSE(report.contains("uncertainty.svg"));
  CHECK_THAT(report.at("report.md"), !Contains("uncertainty.svg") && Contains("far away"));
  CHECK_THAT(report.at("front.svg"), !Contains("far away"));
  CHECK_THAT(report.at("front.svg"),
             Contains(">bts<") && Contains(">column-skip<") && Contains(">merge<") &&
                 Contains("Paper: multi-level") &&
                 Contains("Best FoM: " + summary.groups[0].points[0].label) &&
                 Contains("Throughput (numbers/µs)") &&
                 Contains("19 of the 5,000 on the Pareto front"));
}

TEST_CASE("the report command remakes a folder's files from report.json") {
  const test::Scratch scratch;
  const test::Answer missing = test::run({"report", scratch.path("out")});
  CHECK(missing.status == 2);
  CHECK_THAT(missing.err, Contains("no report.json"));

  const Report report = report_of(test::sample_summary(2, 10));
  scratch.write("out/report.json", report.at("report.json"));
  REQUIRE(test::run({"report", scratch.path("out")}).status == 0);
  for (const auto& [name, bytes] : report) CHECK((read_file(scratch.path("out/" + name)) == bytes));

  scratch.write("out/report.json", report.at("report.json").substr(0, 999));
  CHECK(test::run({"report", scratch.path("out")}).status == 2);
  CHECK(read_file(scratch.path("out/report.md")) == report.at("report.md"));
}
