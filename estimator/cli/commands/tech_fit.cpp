#include <ostream>
#include <stdexcept>

#include "cli/command.hpp"
#include "explore/paper/validate.hpp"
#include "io/files.hpp"
#include "report/technology.hpp"
#include "report/validation.hpp"

namespace sortscape {
namespace {

int run_tech_fit(const Call& call) {
  const PaperFit fit =
      fit_to_paper(load_technology(call.operands.empty() ? "paper" : call.operands[0]));
  call.out << technology_values_text(fit.part) << '\n'
           << paper_figures_text(fit.validation.figures);
  if (!fit.validation.passes()) {
    throw std::runtime_error(
        "no values within their limits meet the paper's figures; nothing was written");
  }
  if (call.has("out")) write_file(call.text("out"), technology_toml(fit.part));
  return 0;
}

}  // namespace

Command tech_fit_command() {
  return {"tech fit",
          {"[NAME]"},
          "Fit a technology's four cost factors and its write-verify loop to the paper",
          {{"out", "FILE", "write the fitted values, as a file for the technology to extend"}},
          "tech fit\ntech fit paper --out fitted.toml",
          run_tech_fit};
}

}  // namespace sortscape
