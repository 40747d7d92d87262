#include <ostream>

#include "cli/command.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

int run_init(const Call& call) {
  const std::string file = call.operands.empty() ? "sweep.toml" : call.operands[0];
  if (std::filesystem::exists(std::filesystem::symlink_status(file))) {
    throw InputError({.file = file}, "exists; give another name, since init overwrites nothing");
  }
  write_file(file, read_file(shipped_folder() / "sweeps/starter.toml"));
  call.out << "Wrote " << file << ". Edit it, then run: sortscape sweep " << file
           << " --out results\n";
  return 0;
}

}  // namespace

Command init_command() {
  return {"init", {"[FILE]"},           "Write a commented starter sweep (default: sweep.toml)",
          {},     "init my-sweep.toml", run_init};
}

}  // namespace sortscape
