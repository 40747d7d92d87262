#include <fmt/core.h>

#include <ostream>

#include "cli/command.hpp"
#include "config/technology_file.hpp"

namespace sortscape {
namespace {

int run_tech_list(const Call& call) {
  for (const std::string& name : shipped_technologies()) {
    call.out << fmt::format("{:<12} {}\n", name, load_technology(name).description);
  }
  return 0;
}

}  // namespace

Command tech_list_command() {
  return {"tech list", {}, "List the shipped technologies", {}, "tech list", run_tech_list};
}

}  // namespace sortscape
