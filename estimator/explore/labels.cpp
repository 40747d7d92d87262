#include "explore/labels.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "data/generators.hpp"
#include "data/number_text.hpp"

namespace sortscape {

std::string design_label(const Design& design) {
  const bool is_tns = design.algorithm == Algorithm::Tns;
  std::string label(is_tns ? "TNS" : kAlgorithmNames[static_cast<int>(design.algorithm)]);
  if (is_tns || design.algorithm == Algorithm::ColumnSkip) label += fmt::format(" k={}", design.k);
  if (!design.slices.empty()) label += fmt::format(" {}", fmt::join(design.slices, "+"));
  if (design.fifo_depth != kAutoFifoDepth) label += fmt::format(" fifo={}", design.fifo_depth);
  if (design.bits_per_digit > 1) label += fmt::format(" b={}", design.bits_per_digit);
  if (design.cells == Cells::Pseudo) label += " pseudo";
  if (design.adc == Adc::Sar) label += " SAR";
  if (design.banks > 1) label += fmt::format(" banks={}", design.banks);
  if (design.lifo_policy != LifoPolicy::Paper) {
    label += fmt::format(" {}", kLifoPolicyNames[static_cast<int>(design.lifo_policy)]);
  }
  if (!design.row_gating) label += " ungated-rows";
  if (design.clock_gating) label += " gated-clock";
  return label;
}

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

}  // namespace sortscape
