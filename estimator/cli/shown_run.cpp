#include "cli/shown_run.hpp"

#include <fmt/core.h>

#include "explore/labels.hpp"
#include "explore/point.hpp"

namespace sortscape {

ShownRun load_shown_run(const Call& call) {
  const Point point = load_point(call.operands[0], call.all("set"));
  const Config& config = point.config;
  if (config.design.algorithm == Algorithm::Merge) {
    throw InputError(config.locate("design.algorithm"),
                     "a merge sorter reads no digits; expected tns, bts or column-skip");
  }
  ShownRun run{fmt::format("{} on {}", design_label(config.design),
                           workload_label(config.workload, point.geometry.rows)),
               config.design, single_sort(point)};
  call.warn(point.warnings);
  if (config.workload.trials > 1) {
    call.warn({fmt::format("this is the first of {} trials", config.workload.trials)});
  }
  if (config.device.has_errors()) call.warn({"this is the sort without device errors"});
  return run;
}

}  // namespace sortscape
