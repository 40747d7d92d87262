#include "explore/sweeps.hpp"

#include <sstream>

#include "io/files.hpp"

namespace sortscape::test {
namespace {

std::vector<std::string> csv_fields(const std::string& line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && !(quoted && line[i + 1] == '"')) {
      quoted = !quoted;
    } else if (line[i] == ',' && !quoted) {
      fields.emplace_back();
    } else {
      fields.back() += line[i];
      if (line[i] == '"') ++i;
    }
  }
  return fields;
}

}  // namespace

const std::string kMixedSweep = R"(tech = "rram-45nm"
[workload]
format = "u8"
count = 48
trials = 2
[sweep]
"workload.distribution" = ["random", "clustered"]
"technology.logic.gate_area" = ["0.8 um^2", "1.6 um^2"]
"design.algorithm" = ["tns", "bts", "merge"]
"design.k" = { from = 0, to = 3 }
"design.banks" = [1, 4, 64]
"design.slices" = [[], [8], [3, 5], [4, 12]]
"design.bits_per_digit" = [1, 2]
"design.cells" = ["multi-level", "pseudo"]
"design.fifo_depth" = [1, "auto"]
"design.lifo_policy" = ["paper", "pop-on-reload"]
)";

std::vector<CsvRow> read_csv(const std::string& path) {
  std::istringstream text(read_file(path));
  std::string line;
  std::getline(text, line);
  const std::vector<std::string> header = csv_fields(line);
  std::vector<CsvRow> rows;
  while (std::getline(text, line)) {
    const std::vector<std::string> fields = csv_fields(line);
    if (fields.size() != header.size()) throw std::runtime_error("ragged row: " + line);
    CsvRow& row = rows.emplace_back();
    for (std::size_t i = 0; i < header.size(); ++i) row[header[i]] = fields[i];
  }
  return rows;
}

Answer sweep(const Scratch& scratch, const std::string& toml, const std::string& out,
             const std::vector<std::string>& more) {
  std::vector<std::string> arguments{"sweep", scratch.write("sweep.toml", toml), "--out",
                                     scratch.path(out)};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

}  // namespace sortscape::test
