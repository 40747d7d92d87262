#include <ostream>

#include "cli/command.hpp"
#include "report/validation.hpp"

namespace sortscape {
namespace {

int run_validate(const Call& call) {
  const bool json = call.wants_json();
  const Validation validation = validate(load_technology(call.text("tech", "paper")));
  call.out << (json ? validation_json(validation) : validation_text(validation));
  return validation.passes() ? 0 : 1;
}

}  // namespace

Command validate_command() {
  return {"validate",
          {},
          "Compare the model with the paper and with synthesis",
          {{"tech", "NAME", "another technology that was fitted to the paper (default: paper)"},
           format_option()},
          "validate\nvalidate --format json",
          run_validate};
}

}  // namespace sortscape
