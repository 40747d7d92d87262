#include "explore/sweep/front.hpp"

#include <algorithm>

#include "model/random.hpp"
#include "support/catch.hpp"

using namespace sortscape;

namespace {

using Costs = std::vector<double>;

std::vector<std::uint64_t> plain_front(const std::vector<Costs>& points) {
  std::vector<std::uint64_t> ids;
  for (std::uint64_t id = 0; id < points.size(); ++id) {
    const auto dominates = [&](const Costs& other) {
      return other != points[id] &&
             std::equal(other.begin(), other.end(), points[id].begin(), std::less_equal());
    };
    if (std::none_of(points.begin(), points.end(), dominates)) ids.push_back(id);
  }
  return ids;
}

}  // namespace

TEST_CASE("the front equals that of comparing every pair, ties included") {
  Random random(7);
  for (int round = 0; round < 60; ++round) {
    const std::size_t objectives = 1 + random.below(5);
    const std::uint64_t levels = 2 + random.below(200);
    std::vector<Costs> points(1 + random.below(500), Costs(objectives));
    Front front(objectives);
    for (std::uint64_t id = 0; id < points.size(); ++id) {
      for (double& cost : points[id]) cost = static_cast<double>(random.below(levels));
      if (round % 2 == 0) points[id].back() -= 8 * points[id].front();
      front.add(id, points[id].data());
    }
    std::vector<std::uint64_t> found = front.ids();
    std::sort(found.begin(), found.end());
    REQUIRE(found == plain_front(points));
  }
}

TEST_CASE("a front of a hundred thousand points is kept whole") {
  Front front(3);
  Random random(1);
  for (std::uint64_t id = 0; id < 100'000; ++id) {
    const auto x = static_cast<double>(random.below(1'000'000));
    const auto y = static_cast<double>(random.below(1'000'000));
    front.add(id, std::array{x, y, -x - y}.data());
  }
  CHECK(front.ids().size() == 100'000);
}
