#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/error.hpp"
#include "sorters/common/free_rows.hpp"
#include "sorters/simulate.hpp"
#include "sorters/sorter.hpp"
#include "sorters/tns/engine/observer.hpp"
#include "sorters/tns/engine/step_stage.hpp"

namespace sortscape {
namespace {

TnsActivity before_first_cycle(const TnsDesign& design, const Numbers& numbers) {
  return {.rows_stored = numbers.stored.size(), .stage_count = design.stages()};
}

std::vector<std::uint32_t> all_rows(const Numbers& numbers) {
  std::vector<std::uint32_t> rows(numbers.stored.size());
  std::iota(rows.begin(), rows.end(), 0U);
  return rows;
}

/// Every cycle visits each bank and each row, so the time grows as rows x outputs.
void refuse_too_large(const TnsDesign& design, const Numbers& numbers) {
  constexpr int kMostBanks = 16384;
  constexpr std::int64_t kMostRows = 1 << 18;  // of a whole sort in one bank
  constexpr std::int64_t kRowsAsSlowAsOneBank = 512;
  if (design.banks > kMostBanks) {
    throw InputError({.key = "design.banks"},
                     fmt::format("the step engine holds at most {} banks", kMostBanks));
  }
  const std::int64_t most_outputs =
      kMostRows * kMostRows / (numbers.rows() + kRowsAsSlowAsOneBank * (design.banks - 1));
  if (numbers.outputs() > most_outputs) {
    throw InputError(fmt::format(
        "the step engine follows at most {} outputs of these {} rows; {}", most_outputs,
        numbers.rows(),
        numbers.is_queue() ? "give it fewer pops" : "stop it sooner with workload.take"));
  }
}

TnsActivity step_pipeline(const TnsDesign& design, const Numbers& numbers, Output* output,
                          const Observer* observer) {
  refuse_too_large(design, numbers);
  TnsActivity activity = before_first_cycle(design, numbers);
  std::vector<StepStage> stages;
  stages.reserve(design.stages());
  for (int s = 0; s < design.stages(); ++s) {
    stages.emplace_back(design, numbers, s, observer != nullptr ? observer->listed_rows : 0);
  }
  // The first holds the input, and the last the output port.
  std::vector<GroupFifo> fifos(stages.size() + 1);
  fifos.front().push_back(all_rows(numbers));
  std::vector<StageCycle> did(stages.size());
  while (std::cmp_less(activity.numbers, numbers.outputs())) {
    ++activity.cycles;
    // Last stage first: a slot is refilled in the cycle that frees it, and a group is taken no
    // sooner than the cycle after its push.
    for (int s = design.stages() - 1; s >= 0; --s) did[s] = stages[s].step(fifos[s], fifos[s + 1]);
    if (!fifos.back().empty()) {
      ++activity.numbers;
      if (output != nullptr) output->add(fifos.back().front().front(), activity.cycles);
      fifos.back().pop_front();
    }
    if (observer == nullptr) continue;
    for (int s = 0; s < design.stages(); ++s) {
      did[s].lifo = stages[s].lifo();
      did[s].fifo = fifos[s + 1].size();
    }
    if (!observer->on_cycle(activity.cycles, did)) break;
  }
  for (int s = 0; s < design.stages(); ++s) activity.stages[s] = stages[s].counts();
  return activity;
}

}  // namespace

TnsActivity step_tns(const TnsDesign& design, const Numbers& numbers, Output* output) {
  return step_pipeline(design, numbers, output, nullptr);
}

Activity step_tns_queue(const Design& whole, const Numbers& numbers, Output* output) {
  const TnsDesign design = tns_design(whole);
  refuse_too_large(design, numbers);
  TnsActivity activity = before_first_cycle(design, numbers);
  StepStage stage(design, numbers, 0, 0);
  FreeRows rows(numbers.capacity);
  const auto push = [&](std::uint32_t index) {
    const std::uint64_t stored = numbers.stored[index];
    stage.push(rows.take(index), stored, sort_key(stored, numbers.format, numbers.order));
    ++activity.cycles;
  };
  numbers.each_operation(push, [&] {
    GroupFifo none;
    GroupFifo out;
    for (; out.empty(); ++activity.cycles) stage.step(none, out);
    const std::uint32_t index = rows.give_back(out.front().front());
    ++activity.numbers;
    if (output != nullptr) output->add(index, activity.cycles);
  });
  activity.stages[0] = stage.counts();
  return activity;
}

TnsActivity observe(const TnsDesign& design, const Numbers& numbers, const Observer& observer) {
  return step_pipeline(design, numbers, nullptr, &observer);
}

TnsDesign observable(const Design& design) {
  if (design.algorithm < std::ssize(kSearchNames)) return tns_design(design);
  throw InputError(
      {.key = "design.algorithm"},
      fmt::format("the {} sorter has no digit-read tree or trace; expected tns, bts or "
                  "column-skip",
                  sorter_of(design).about.name));
}

}  // namespace sortscape
