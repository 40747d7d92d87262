#include "sorters/verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>
#include <sstream>
#include <utility>

#include "io/files.hpp"
#include "sorters/common/queue_client.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

const Rtl& rtl_of(const Design& design) {
  if (const Rtl* rtl = sorter_of(design).about.rtl) return *rtl;
  std::vector<std::string_view> names;
  for (const Sorter* sorter : sorters()) {
    if (sorter->about.rtl != nullptr) names.push_back(sorter->about.name);
  }
  throw InputError({.key = "design.algorithm"},
                   fmt::format("the {} sorter has no Verilog; expected one of {}",
                               sorter_of(design).about.name, fmt::join(names, ", ")));
}

/// A module's text may differ between `ifdef QUEUE, `else and `endif. Only the run's own part
/// stays.
TextFiles for_job(TextFiles files, const SortRun& run) {
  for (auto& [name, text] : files) {
    if (!name.ends_with(".v")) continue;
    std::istringstream lines(std::exchange(text, {}));
    std::optional<bool> of_queue;
    for (std::string line; std::getline(lines, line);) {
      if (line == "`ifdef QUEUE") {
        of_queue = true;
      } else if (of_queue && (line == "`else" || line == "`endif")) {
        of_queue = line == "`else" ? std::optional(false) : std::nullopt;
      } else if (of_queue != !run.geometry.is_queue()) {
        text += line + '\n';
      }
    }
  }
  return files;
}

}  // namespace

SortRun run_sort(const Design& design, const Numbers& numbers, OutputKind output) {
  rtl_of(design);
  SortRun run{.geometry = {design, numbers.format, numbers.order, static_cast<int>(numbers.rows()),
                           output, numbers.is_queue() ? Source::Queue : Source::Stream},
              .numbers = numbers};
  run.activity = FastEngine(numbers).simulate(design, &run.output);
  return run;
}

TextFiles circuit_files(const SortRun& run) {
  return for_job(rtl_of(run.geometry.design).circuit_files(run), run);
}

TextFiles testbench_files(const SortRun& run) {
  TextFiles files = rtl_of(run.geometry.design).testbench_files(run);
  if (run.geometry.is_queue()) add_queue_client(run, files);
  return for_job(std::move(files), run);
}

std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets) {
  const Rtl& rtl = rtl_of(run.geometry.design);
  return run.geometry.is_queue() ? make_queue_harness(rtl, run, nets) : rtl.make_harness(run, nets);
}

std::int64_t flip_flops_of(const SortRun& run) {
  return rtl_of(run.geometry.design).flip_flops(run);
}

std::string with_defaults(std::string_view module,
                          const std::map<std::string, std::string>& parameters) {
  std::string text(module);
  for (const auto& [name, value] : parameters) {
    const std::string assignment = " " + name + " = ";
    const std::size_t found = text.find(assignment);
    if (found == std::string::npos) continue;
    const std::size_t start = found + assignment.size();
    text.replace(start, text.find_first_of(",\n", start) - start, value);
  }
  return text;
}

void write_files(const std::filesystem::path& folder, const TextFiles& files) {
  for (const auto& [name, text] : files) write_file(folder / name, text);
}

}  // namespace sortscape
