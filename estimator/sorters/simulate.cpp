#include "sorters/simulate.hpp"

#include <utility>

#include "io/parallel.hpp"
#include "sorters/sorted.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

FastEngine::FastEngine(Numbers numbers) {
  if (numbers.is_queue()) {
    queue_ = std::move(numbers);
  } else {
    prepared_ = std::make_unique<Prepared>(std::move(numbers));
  }
}
FastEngine::FastEngine(FastEngine&&) noexcept = default;
FastEngine& FastEngine::operator=(FastEngine&&) noexcept = default;
FastEngine::~FastEngine() = default;

/// Every sorter is stable, so only the cycles of the output are left to it.
Activity FastEngine::simulate(const Design& design, Output* output) const {
  throw_if_stopped();
  if (queue_.is_queue()) {
    if (output != nullptr) *output = {};
    return sorter_of(design).about.queue.simulate(design, queue_, output);
  }
  const Sorted& sorted = prepared_->sorted;
  if (output != nullptr) {
    output->rows.assign(sorted.rows.begin(), sorted.rows.begin() + sorted.outputs);
    output->cycles.resize(sorted.outputs);
  }
  return sorter_of(design).simulate(design, *prepared_, output);
}

Activity simulate_step(const Design& design, const Numbers& numbers, Output* output) {
  throw_if_stopped();
  if (output != nullptr) *output = {};
  const Sorter& sorter = sorter_of(design);
  return numbers.is_queue() ? sorter.about.queue.step(design, numbers, output)
                            : sorter.step(design, numbers, output);
}

}  // namespace sortscape
