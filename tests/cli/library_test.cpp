
#include "api/designs.hpp"

#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape::test {
namespace {

ConfigInput small_input(std::vector<std::string> overrides) {
  return {.overrides = std::move(overrides),
          .toml =
              "tech = 'rram-45nm'\n"
              "workload = { format = 'u8', distribution = 'random', count = 256 }\n"};
}

TEST_CASE("a call returns its error as a value, with the key at fault") {
  const auto answer = api::estimate(small_input({"design.banks=300"}), {});
  CHECK_FALSE(answer.value);
  REQUIRE(answer.error);
  CHECK(answer.error->bad_input);
  CHECK(answer.error->where.key == "design.banks");
  CHECK_THROWS_AS(answer.error->raise(), InputError);
}

TEST_CASE("a call returns its warnings beside its value") {
  CHECK(api::estimate(small_input({}), {}).warnings.empty());
  const auto answer = api::estimate(small_input({"design.k=40"}), {});
  CHECK_FALSE(answer.error);
  REQUIRE(answer.value);
  REQUIRE(answer.value->warnings.size() == 1);
  CHECK(std::get<CheckGap>(answer.value->warnings[0]).cause == CheckGap::OtherSizes);
  CHECK(answer.warnings.size() == 1);
}

TEST_CASE("a sweep counts each sorter's own keys, and a sorter ignores those of another") {
  const Scratch scratch;
  const std::string sweep = scratch.write("sweep.toml", *small_input({}).toml + R"([sweep]
"design.algorithm" = ["tns", "merge"]
"design.k" = [1, 2, 3]
"design.bits_per_digit" = [1, 2]
"design.ways" = [2, 16]
)");
  const Answer answer = run({"sweep", sweep, "--out", scratch.path("out")});
  CHECK_THAT(answer.out, Catch::Contains(": 8 points\n") && Catch::Contains("8  feasible"));

  const auto fom = [](std::vector<std::string> overrides) {
    return api::estimate(small_input(std::move(overrides)), {}).value.value().metrics[Metric::Fom];
  };
  CHECK(fom({"design.algorithm=merge", "design.bits_per_digit=2"}) ==
        fom({"design.algorithm=merge"}));
}

}  // namespace
}  // namespace sortscape::test
