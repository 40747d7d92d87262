#include <ostream>

#include "cli/command.hpp"
#include "explore/point.hpp"
#include "report/technology.hpp"

namespace sortscape {
namespace {

int run_tech_show(const Call& call) {
  const std::string format = call.choice("format", {"text", "json", "toml"});
  const TechnologyFile file = load_technology(call.operands[0]);
  if (format == "toml") {
    call.out << technology_toml(file);
  } else {
    const std::vector<CellSummary> cells = summarise_cells(prepare(resolve(file)));
    call.out << (format == "json" ? technology_json(file, cells) : technology_text(file, cells));
  }
  return 0;
}

}  // namespace

Command tech_show_command() {
  return {"tech show",
          {"NAME"},
          "Show a technology's values, their sources, and its cells' error rates",
          {{"format", "FORMAT", "text (default), json, or toml: one file to copy and edit"}},
          "tech show paper\ntech show rram-45nm --format toml > mine.toml",
          run_tech_show};
}

}  // namespace sortscape
