#include "apps/job.hpp"

#include <utility>

#include "data/generators.hpp"
#include "data/number_text.hpp"

namespace sortscape {

Loaded load_workload(const Workload& workload, std::int64_t trial) {
  Numbers numbers{.format = workload.format, .order = workload.order, .take = workload.take};
  if (workload.values) {
    try {
      for (const std::string& text : *workload.values) {
        numbers.stored.push_back(parse_number(text, workload.format));
      }
      if (numbers.stored.empty()) throw InputError("is empty; expected at least one number");
    } catch (const InputError& error) {
      throw InputError({.key = "workload.values"}, error.problem());
    }
  } else {
    numbers.stored = generate(workload, trial);
  }
  Loaded loaded;
  loaded.sorts.push_back(std::move(numbers));
  return loaded;
}

}  // namespace sortscape
