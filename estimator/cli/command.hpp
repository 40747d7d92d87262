#pragma once

#include <ostream>

#include "api/options.hpp"
#include "cli/terminal.hpp"

namespace sortscape {

using api::Option;
using api::OptionTable;

/// A parsed command line, and the streams to answer on.
class Call : public api::NamedOptions {
 public:
  Call(NamedOptions given, std::ostream& to_out, std::ostream& to_err)
      : NamedOptions(std::move(given)), out(to_out), err(to_err) {}

  std::ostream& out;
  std::ostream& err;
  const StopFlag* stop = nullptr;

  bool wants_json() const { return choice("format", {"text", "json"}) == "json"; }
  /// The first operand, with `--set`.
  ConfigInput config() const { return changed({operands.at(0)}); }

  /// Makes a call of the library under a progress bar, and returns its value or throws its error.
  /// Warnings that it did not give early are printed after the results.
  template <typename Function, typename... Arguments>
  auto ask(Function function, const Arguments&... arguments) {
    ProgressBar bar(err);
    auto answer =
        function(arguments..., {stop, std::ref(bar), [&](const Warnings& early) { warn(early); },
                                [&](const std::string& line) { err << line << '\n'; }});
    add_new(warnings_, answer.warnings);
    if (answer.error) answer.error->raise();
    return std::move(*answer.value);
  }

  /// Prints these, and any others that were not printed yet.
  void warn(const Warnings& warnings = {});

 private:
  Warnings warnings_;
  std::size_t printed_ = 0;
};

struct Command {
  std::string name;                   ///< one word or two: "estimate", "tech show"
  std::vector<std::string> operands;  ///< "CONFIG"; "[FILE]" is optional, "DIR..." repeats
  std::string summary;
  OptionTable options;
  std::string example;     ///< the arguments after the program's name; one example per line
  int (*run)(Call& call);  ///< returns the exit status
};

/// Commands that the overview lists under one heading.
struct CommandGroup {
  const char* heading;
  std::vector<Command> commands;
};

CommandGroup design_commands();
CommandGroup sweep_commands();
CommandGroup run_commands();
CommandGroup application_commands();
CommandGroup check_commands();
CommandGroup technology_commands();

std::vector<CommandGroup> command_groups();

Option format_option();
OptionTable operator+(OptionTable first, const OptionTable& second);

/// Takes the shard and its folder from Slurm or mpirun, unless the user gave one.
void ask_scheduler(Call& call, api::SweepOptions& options);

// What the commands that read a cell library share.
Option liberty_option();
OptionTable library_table();
api::LibraryInput library_input(const Call& call, const std::vector<std::string>& files);

}  // namespace sortscape
