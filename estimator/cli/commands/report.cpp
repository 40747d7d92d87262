#include <filesystem>
#include <ostream>

#include "cli/command.hpp"
#include "io/files.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

int run_report(const Call& call) {
  constexpr std::uint64_t kMostBytes = 256 << 20;
  const std::filesystem::path folder = call.operands[0];
  const std::filesystem::path stored = folder / "report.json";
  if (std::error_code unknown; !std::filesystem::exists(stored, unknown) && !unknown) {
    throw InputError({.file = folder.string()},
                     "expected a folder that `sortscape sweep` or `sortscape merge` finished, but "
                     "found no report.json in it");
  }
  for (const ReportFile& file :
       report_files(parse_summary(read_file(stored, kMostBytes), stored))) {
    if (file.name == stored.filename()) continue;
    write_file(folder / file.name, file.bytes);
    call.out << (folder / file.name).string() << '\n';
  }
  return 0;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .operands = {"DIR"},
          .summary = "Remake the page, the Markdown and the figures of a sweep's result folder",
          .options = {},
          .example = "report results",
          .run = run_report};
}

}  // namespace sortscape
