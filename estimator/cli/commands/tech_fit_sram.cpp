#include <fmt/core.h>

#include <ostream>

#include "calibration/spice/sram_macros.hpp"
#include "cli/command.hpp"
#include "data/text.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "io/gzip.hpp"
#include "report/circuits.hpp"

namespace sortscape {
namespace {

int run_tech_fit_sram(const Call& call) {
  const std::filesystem::path table = call.operands[0];
  const TechnologyFile file = load_technology(call.text("tech"));
  const Technology tech = prepare(resolve(file));
  const std::vector<SramMacro> macros = read_macros(
      decode_text(read_inflated(table, kMaxTomlBytes), "", table), table, call.text("process"));
  const CircuitCheck check =
      call.has("out") ? cross_validate_sram(macros, tech) : check_sram(macros, tech);
  if (call.has("out")) {
    const std::string source = fmt::format("tech fit-sram: {} macros of {}, in {}", macros.size(),
                                           call.text("process", table.filename()), file.name);
    write_file(call.text("out"), technology_toml(fit_sram(macros, tech, source)));
  }
  call.out << circuit_cases_text(check) << '\n' << circuit_checks_text({check});
  return 0;
}

}  // namespace

Command tech_fit_sram_command() {
  return {"tech fit-sram",
          {"CSV"},
          "Fit the SRAM model to a vendor's macros, or check it against them",
          {{"tech", "NAME", "the technology of the macros' process", true},
           {"process", "NAME", "use the rows with this in their `process` column"},
           {"out", "FILE", "fit the coefficients and write them here (default: only check)"}},
          "tech fit-sram macros.csv --tech rram-45nm --out sram.toml",
          run_tech_fit_sram};
}

}  // namespace sortscape
