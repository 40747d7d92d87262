#include "api/sortscape/sortscape.hpp"

#include <sstream>

#include "cli/command.hpp"
#include "report/estimate.hpp"

namespace sortscape {

Evaluation estimate_file(const std::string& config, const Overrides& overrides) {
  try {
    const Estimate estimate = evaluate(load_point(config, overrides));
    Evaluation result{{}, {}, estimate.warnings, estimate_json(estimate)};
    for (const Metric metric : estimate.shown)
      result.metrics.emplace(info(metric).name, estimate.metrics[metric]);
    for (const ComponentShare& part : estimate.breakdown.components)
      result.components.push_back({part.name, part.area_mm2, part.power_mw});
    return result;
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
}

std::string sweep_file(const std::string& sweep, const std::string& folder,
                       const Overrides& overrides) {
  std::vector<std::string> arguments{"sweep", "--out=" + folder};
  for (const std::string& setting : overrides) arguments.push_back("--set=" + setting);
  arguments.insert(arguments.end(), {"--", sweep});
  std::ostringstream out;
  std::ostringstream err;
  const int status = run_program(arguments, out, err);
  if (status == 2) throw BadInput(err.str());
  if (status != 0) throw std::runtime_error(err.str());
  return out.str();
}

}  // namespace sortscape
