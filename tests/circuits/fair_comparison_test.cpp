
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

TEST_CASE("a sweep over sorters warns under factors, and only then") {
  const test::Scratch scratch;
  const auto sweep = [&](const std::string& name, const std::string& tech,
                         const std::string& axis) {
    const std::string file = scratch.write(
        name + ".toml", "tech = \"" + tech + "\"\n[workload]\nformat = \"u8\"\n" +
                            "distribution = \"random\"\ncount = 32\n[sweep]\n" + axis);
    const test::Answer answer = test::run({"sweep", file, "--out", scratch.path(name)});
    REQUIRE(answer.status == 0);
    return answer.err;
  };
  const std::string sorters = R"("design.algorithm" = ["tns", "merge"])";
  const auto warns = Contains("different sorters");
  CHECK_THAT(sweep("fitted", "paper", sorters), warns);
  CHECK_THAT(read_file(scratch.path("fitted/report.md")), warns);
  CHECK_THAT(sweep("plain", "rram-45nm", sorters), !warns);
  CHECK_THAT(sweep("alone", "paper", R"("design.k" = [1, 2])"), !warns);
}

}  // namespace
}  // namespace sortscape
