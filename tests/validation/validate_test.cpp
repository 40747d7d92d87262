
#include "calibration/paper/validate.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

TEST_CASE("validate passes, and labels what was fitted") {
  const test::Answer answer = test::run({"validate"});
  CHECK(answer.status == 0);
  CHECK_THAT(answer.out, Contains("fitted") && Contains("of 12 trends hold") &&
                             Contains("Merge sorter") && Contains("9.756") && Contains("osu018"));
}

TEST_CASE("validate fails when a required figure is missed") {
  const test::Scratch scratch;
  const auto path = scratch.write(
      "large.toml",
      "extends = \"paper\"\nfactor.area = { value = 9, kind = \"assumed\", source = \"test\" }");
  const test::Answer answer = test::run({"validate", "--tech", path, "--format", "json"});
  CHECK(answer.status == 1);
  CHECK_THAT(answer.out, Contains("\"passes\": false"));
  CHECK(test::run({"validate", "--tech", "rram-180nm"}).status == 2);
}

TEST_CASE("the shipped fit is the one that the model gives") {
  INFO("refit with: sortscape tech fit paper --out tech/parts/paper-fit.toml");
  const TechnologyFile paper = load_technology("paper");
  const PaperFit fit = fit_to_paper(paper);
  CHECK(fit.validation.passes());
  for (const auto& [key, entry] : fit.part.values) {
    CAPTURE(key);
    CHECK(paper.values.at(key).kind == Kind::Fitted);
    CHECK(paper.values.at(key).value == Approx(entry.value).epsilon(0.002));
  }
}

}  // namespace
}  // namespace sortscape
