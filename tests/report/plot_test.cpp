#include "report/svg/plot.hpp"

#include <cmath>
#include "support/catch.hpp"

using namespace sortscape;
using Catch::Contains;

namespace {

std::vector<std::string> tick_labels(const svg::Scale& scale) {
  std::vector<std::string> labels;
  for (const svg::Tick& tick : scale.ticks()) labels.push_back(tick.label);
  return labels;
}

}  // namespace

TEST_CASE("ticks fall on round values") {
  using Labels = std::vector<std::string>;
  CHECK(tick_labels({{}, {0.1, 0.52}, 5}) == Labels{"0.1", "0.2", "0.3", "0.4", "0.5"});
  CHECK(tick_labels({{}, {1, 1000}, 5}) == Labels{"1", "10", "100", "1,000"});
  CHECK(tick_labels({{.spacing = svg::Spacing::Log}, {1, 20}, 5}) ==
        Labels{"1", "2", "5", "10", "20"});
  CHECK(tick_labels({{}, {1e5, 1e7}, 4}) == Labels{"10⁵", "10⁶", "10⁷"});
  CHECK(tick_labels({{.from_zero = true}, {7, 9}, 5}) == Labels{"0", "2", "4", "6", "8"});
}

TEST_CASE("a logarithmic axis gives zero a tick below all other values") {
  const svg::Scale scale({.spacing = svg::Spacing::Log}, {0, 0.01, 1}, 5);
  CHECK(tick_labels(scale) == std::vector<std::string>{"0", "0.01", "0.1", "1"});
  CHECK(scale.fraction(0) > 0);
  CHECK(scale.fraction(0) < scale.fraction(0.01));
}

TEST_CASE("any values lie within their axis, which has ticks that differ") {
  const double size = GENERATE(0.0, 1e-30, 3e-4, 1.0, -7.0, 18347.0, 2e40);
  const double spread = GENERATE(1.0, 1 + 1e-12, 1.00001, 1.3, 4.0, 25.0, 1e12, 0.0, -1.0);
  const svg::Spacing spacing =
      GENERATE(svg::Spacing::Linear, svg::Spacing::Log, svg::Spacing::Auto);
  CAPTURE(size, spread, spacing);
  const svg::Scale scale({.spacing = spacing}, {size, size * spread, NAN, INFINITY}, 5);
  for (const double value : {size, size * spread}) {
    CHECK(scale.fraction(value) > 0);
    CHECK(scale.fraction(value) < 1);
  }
  const std::vector<std::string> labels = tick_labels(scale);
  CHECK(labels.size() >= 2);
  CHECK(std::adjacent_find(labels.begin(), labels.end()) == labels.end());
}

TEST_CASE("a figure names its axes and lists each series once") {
  const svg::Plot plot{
      .x = {"Synthesised (µm²)"},
      .y = {"a < b"},
      .series = {{"held out", {{1, 2}, {30, 29}, {NAN, 1}}}, {"nothing drawn", {}}},
      .diagonal = true};
  const std::string drawn = svg::draw({.plots = {plot, plot}, .columns = 2});
  CHECK_THAT(drawn,
             Contains(">Synthesised (µm²)<") && Contains(">a &lt; b<") && Contains("dasharray"));
  CHECK_THAT(drawn, !Contains("nan") && !Contains("nothing drawn") && Contains("held out"));
  CHECK(drawn.find("held out") == drawn.rfind("held out"));
}

TEST_CASE("long text is cut between characters") {
  CHECK(svg::fit_text("short", 100) == "short");
  CHECK(svg::fit_text("北京地铁线路图", 40) == "北京…");
}
