// The sorters as priority queues.
#include <queue>
#include <set>

#include "sorters/random_design.hpp"
#include "sorters/rival_support.hpp"

namespace sortscape {
namespace {

std::uint64_t key_of_push(const Numbers& queue, std::uint32_t index) {
  return sort_key(queue.stored.at(index), queue.format, queue.order);
}

std::vector<std::uint64_t> keys_popped_by_host(const Numbers& queue) {
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> held;
  std::vector<std::uint64_t> popped;
  queue.each_operation([&](std::uint32_t index) { held.push(key_of_push(queue, index)); },
                       [&] {
                         popped.push_back(held.top());
                         held.pop();
                       });
  return popped;
}

TEST_CASE("a queue's two engines agree, and pop what std::priority_queue pops") {
  const int algorithm = GENERATE(every_queue());
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Numbers queue = random_queue(random, 120);
    const Design design = random_design_of(algorithm, random, queue);
    CAPTURE(seed, design_label(design));
    Output fast;
    Output step;
    const Activity activity = FastEngine(queue).simulate(design, &fast);
    REQUIRE(simulate_step(design, queue, &step) == activity);
    REQUIRE(step == fast);
    REQUIRE(activity.cycles >= fast.cycles.back());

    std::vector<std::uint64_t> popped;
    for (std::size_t pop = 0; pop < fast.rows.size(); ++pop) {
      if (fast.rows[pop] < queue.pops[pop]) popped.push_back(key_of_push(queue, fast.rows[pop]));
    }
    REQUIRE(popped == keys_popped_by_host(queue));
    REQUIRE(std::set(fast.rows.begin(), fast.rows.end()).size() == popped.size());
  }
}

TEST_CASE(
    "TNS as a queue that is filled and then emptied is its sort, after a cycle for each push") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    Numbers queue = numbers;
    queue.pops.assign(numbers.outputs(), numbers.rows());
    queue.capacity = numbers.rows();
    const Design design = random_design_of(algorithm_named("tns"), random, queue);
    CAPTURE(seed, design_label(design));
    CycleList cycles = output_cycles(design, numbers);
    for (std::uint64_t& cycle : cycles) cycle += numbers.rows();
    REQUIRE(output_cycles(design, queue) == cycles);
  }
}

TEST_CASE("a push keeps the LIFO entries that stay valid") {
  const auto last_pop_takes = [](std::uint64_t pushed) {
    const CycleList cycles = output_cycles(
        rival("tns", {{"k", 4}}),
        {.format = {.bits = 8}, .stored = {4, 6, 200, pushed}, .pops = {3, 4}, .capacity = 3});
    return cycles[1] - cycles[0] - 1;
  };
  // The search for 4 recorded the branches at bits 7 and 1. A greater key leaves both.
  CHECK(last_pop_takes(201) == 1);
  // It joins the entry of bit 1, which is read again from there.
  CHECK(last_pop_takes(5) == 1);
  // A smaller key voids that entry, and the search resumes at bit 7 and ends at bit 2.
  CHECK(last_pop_takes(1) == 6);
}

}  // namespace
}  // namespace sortscape
