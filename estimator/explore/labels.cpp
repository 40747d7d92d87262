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

std::string workload_label(const Workload& workload, int rows) {
  std::string label = fmt::format("{} x {} ", rows, format_name(workload.format));
  if (workload.job != Job::Sort)
    return label + std::string(kJobNames[static_cast<int>(workload.job)]);
  if (workload.values) label += "inline";
  label += workload.distribution + std::filesystem::path(workload.file).filename().string();
  if (is_stand_in(workload.distribution)) label += " (stand-in)";
  if (workload.order != Order::Ascending)
    label += fmt::format(", {}", kOrderNames[static_cast<int>(workload.order)]);
  if (workload.take > 0) label += fmt::format(", first {}", workload.take);
  return label;
}

}  // namespace sortscape
