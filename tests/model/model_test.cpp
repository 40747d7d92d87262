#include <cmath>

#include "model/activity.hpp"
#include "model/bill.hpp"
#include "model/error.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

using namespace sortscape;

TEST_CASE("an input error gives file, line and key") {
  CHECK(std::string(InputError({"a.toml", 3, "design.k"}, "bad").what()) ==
        "a.toml:3: design.k: bad");
  CHECK(nearest("design.bnks", {"design.k", "design.banks"}) == "design.banks");
  CHECK(quote("a\x1b[2J") == "\"a\\x1b[2J\"");
}

TEST_CASE("adding activities sums counts and keeps the higher peaks") {
  Activity first{.cycles = 3, .peaks = 0b10};
  first.stages[0] = {2, 5};
  Activity second = first;
  second.stages[0][1] = 4;
  first += second;
  CHECK(first.cycles == 6);
  CHECK(first.stages[0][0] == 4);
  CHECK(first.stages[0][1] == 5);
}

TEST_CASE("the longest of a bill's paths sets the period") {
  Bill bill;
  bill.add_step("read", 2);
  bill.begin_path();
  bill.add_step("compare", 1.5);
  bill.add_step("select", 1);
  bill.begin_path();
  bill.add_step("write", 1);
  bill.scale({.delay = 2});
  CHECK(bill.period_ns() == 5);
  REQUIRE(bill.critical_path().size() == 2);
  CHECK(bill.critical_path().back().name == std::string("select"));
}

TEST_CASE("the portable logarithm and exponential agree with the maths library") {
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    const double x = 100 * (random.uniform() - 0.5);
    REQUIRE(portable_exp(x) == Approx(std::exp(x)).epsilon(1e-13));
    REQUIRE(portable_log(std::exp(x)) == Approx(x).margin(1e-13));
  }
}
