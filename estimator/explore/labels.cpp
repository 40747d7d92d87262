#include "explore/labels.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "data/generators.hpp"
#include "data/number_text.hpp"

namespace sortscape {

std::string shape_label(NumberFormat format, int rows) {
  return fmt::format("{} x {}", rows, format_name(format));
}

std::string workload_label(const Workload& workload, int rows) {
  std::string label = workload.job == Job::Sort
                          ? shape_label(workload.format, rows) + " "
                          : fmt::format("{} of ", kJobNames[static_cast<int>(workload.job)]);
  label += workload.values ? "inline" : workload.distribution + workload.network;
  if (is_stand_in(workload.distribution)) label += " (stand-in)";
  for (const std::string& file : {workload.file, workload.graph, workload.weights, workload.text}) {
    if (!file.empty())
      label += (label.ends_with(' ') ? "" : " ") + std::filesystem::path(file).filename().string();
  }
  if (workload.job != Job::Sort)
    return fmt::format("{} ({})", label, shape_label(workload.format, rows));
  if (workload.order != Order::Ascending)
    label += fmt::format(", {}", kOrderNames[static_cast<int>(workload.order)]);
  if (workload.take > 0) label += fmt::format(", first {}", workload.take);
  return label;
}

std::string job_label(const Config& config) {
  constexpr std::array kOutputs{"row numbers or values", "row numbers", "values"};
  const Geometry job = config.geometry(0);
  const std::int64_t sorts = std::max<std::int64_t>(1, config.device.sorts_per_write);
  return fmt::format("{} from {}, {} sort{} per write", kOutputs.at(static_cast<int>(job.output)),
                     job.source == Source::Stream ? "a stream" : "a resident array", sorts,
                     sorts == 1 ? "" : "s");
}

}  // namespace sortscape
