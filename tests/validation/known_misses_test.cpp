// Every trend and unfitted figure of the paper must hold, except those listed here. When a
// corrected model loses one, list it with the reason, here and in docs/evidence.md. Never tune
// the model to win it back.
#include <cmath>
#include <map>

#include "calibration/paper/validate.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

const std::map<std::string, std::string> kKnownMisses{
    {"2 banks have the best area efficiency", "banks do not shorten the logic"},
    {"Dijkstra: Throughput", "the paper's figure needs 1.2 GHz"},
    {"Dijkstra: Energy efficiency", "the paper does not say what hardware it counted"},
};

TEST_CASE("with no factor, the binary designs are near the paper and the multi-level one is not") {
  PaperBench bench;
  for (const PaperFigure& figure : unfitted_figures(bench)) {
    CAPTURE(figure.name, figure.ours);
    const bool is_built =
        figure.name.starts_with("Multi-level") && !figure.name.starts_with("Multi-level, offset");
    if (figure.name.ends_with("Clock") || is_built) CHECK(figure.holds() == !is_built);
    // A known miss, by 38% where the goal is 30%: placed logic is a quarter larger than at 180 nm.
    if (figure.name == "Multi-level, offset assumed away: Area")
      CHECK(figure.error() == Approx(0.38).margin(0.03));
    if (figure.name.starts_with("Multi-level, auto-zero SAR") && !figure.name.ends_with("Power"))
      CHECK(std::abs(std::log(1 + figure.error())) < std::log(3));
  }
}

TEST_CASE("the model misses only what it is known to miss") {
  const Validation validation = validate(load_technology("paper"));
  std::map<std::string, bool> holds;
  for (const PaperFigure& figure : validation.figures) {
    if (figure.use == FigureUse::Check) holds[figure.name] = figure.holds();
  }
  for (const PaperTrend& trend : validation.trends) {
    for (const TrendFinding& finding : trend.findings)
      holds.try_emplace(finding.claim, true).first->second &= finding.holds;
  }
  for (const auto& [name, held] : holds) {
    CAPTURE(name);
    CHECK(held == !kKnownMisses.contains(name));
  }
  for (const auto& [name, reason] : kKnownMisses) {
    CAPTURE(name, reason);
    CHECK(holds.contains(name));
  }
}

}  // namespace
}  // namespace sortscape
