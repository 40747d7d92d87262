#include <fmt/core.h>

#include <ostream>

#include "calibration/cells/measure.hpp"
#include "cli/command.hpp"
#include "device/summary.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "report/technology.hpp"

namespace sortscape {
namespace {

MeasureRequest measure_request(const Call& call) {
  MeasureRequest request{.file = call.operands[0],
                         .format = {.unit = parse_reading_unit(call.text("unit", "uS")),
                                    .aim = call.text("aim"),
                                    .low = call.text("low"),
                                    .high = call.text("high"),
                                    .read = call.text("read"),
                                    .seconds = call.text("seconds"),
                                    .count = call.text("count")},
                         .levels_file = call.text("levels"),
                         .bits = static_cast<int>(call.integer("bits", 1, kMaxBitsPerDigit, 0)),
                         .source = call.text("source")};
  Workload& text = request.format.text;
  text.encoding = call.text("encoding");
  if (call.has("delimiter")) text.delimiter = call.choice("delimiter", {",", ";", "|", " ", "tab"});
  if (call.has("decimal")) text.decimal = call.choice("decimal", {".", ","});
  if (call.has("header")) text.header = call.integer("header", 0, INT32_MAX, 0);
  if (call.has("age")) {
    request.age_s = parse_technology_value(*find_technology_key("device.age"), call.text("age"),
                                           {.key = "--age"});
  }
  return request;
}

/// The table reader names its settings as a config does; here they are options.
std::string with_option_names(std::string text) {
  constexpr std::string_view kTable = "workload.";
  for (const char* key : {"encoding", "delimiter", "decimal", "header"}) {
    const std::string name = fmt::format("{}{}", kTable, key);
    for (std::size_t at = 0; (at = text.find(name)) != std::string::npos;)
      text.replace(at, kTable.size(), "--");
  }
  return text;
}

int run_tech_measure(const Call& call) {
  Warnings warnings;
  TechnologyFile cells;
  try {
    cells = measure_cells(measure_request(call), warnings);
  } catch (const InputError& error) {
    throw InputError(with_option_names(error.what()));
  }
  const std::string base = call.text("base", "rram-45nm");
  const std::string toml = technology_toml(cells, {technology_reference(base)});
  const TechnologyFile whole = parse_technology(toml, call.operands[0]);
  warnings.push_back(fmt::format(
      "reads say nothing of voltages, pulses, cell area or logic: these are those of {}; choose "
      "another with --base, or override them in the file",
      base));
  call.warn(warnings);
  if (!call.has("out")) {
    call.out << toml;
    return 0;
  }
  write_file(call.text("out"), toml);
  call.out << cells_text(whole, summarise_cells(prepare(resolve(whole))));
  return 0;
}

}  // namespace

Command tech_measure_command() {
  return {"tech measure",
          {"CSV"},
          "Make a technology file from measured cells: what was aimed at, what was read, and when",
          {{"out", "FILE", "the file to write (default: standard output)"},
           {"base", "NAME", "the technology that gives all other values (default: rram-45nm)"},
           {"unit", "UNIT", "of aims and reads: uS (default), kohm, or \"4 uS\" for one ADC code"},
           {"age", "TIME", "since the write, such as \"600 s\" (default: the oldest measured)"},
           {"bits", "N", "of the widest cell (default: as many as the aims allow, up to 4)"},
           {"levels", "CSV", "your own levels: bits, level, write_low, write_high, read_upper"},
           {"source", "TEXT", "where the data come from (default: the file's name)"},
           {"aim", "COLUMN", "the target (default: aim, aimed, target or written)"},
           {"low", "COLUMN", "or the write window's low end (default: window_low)"},
           {"high", "COLUMN", "and its high end (default: window_high)"},
           {"read", "COLUMN", "what was read (default: read, code, measured or conductance)"},
           {"seconds", "COLUMN", "since the write, if known (default: seconds, age or time)"},
           {"count", "COLUMN", "reads per row, if not 1 (default: count, reads or cells)"},
           {"encoding", "NAME", "of the file, if it is not Unicode"},
           {"delimiter", "TEXT", "between cells, if it cannot be told"},
           {"decimal", "MARK", "the decimal mark, if it cannot be told"},
           {"header", "LINE", "the line of the header, if it cannot be told; 0 for none"}},
          "tech measure cells.csv --age \"600 s\" --out lab.toml\n"
          "tech measure cells.csv --unit kohm --aim \"R target\" --read \"R read\" --out lab.toml",
          run_tech_measure};
}

}  // namespace sortscape
