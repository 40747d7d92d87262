#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <vector>

#include "model/error.hpp"

namespace sortscape {

struct Option {
  std::string name;   ///< without the dashes
  std::string value;  ///< what `--help` calls its value; empty for a switch
  std::string help;
  bool required = false;
  bool repeatable = false;
};

/// A parsed command line, and the streams to answer on.
struct Call {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> options;
  std::ostream& out;
  std::ostream& err;

  bool has(const std::string& option) const { return options.contains(option); }
  std::string text(const std::string& option, const std::string& fallback = "") const;
  std::vector<std::string> all(const std::string& option) const;
  std::int64_t integer(const std::string& option, std::int64_t min, std::int64_t max,
                       std::int64_t fallback) const;
  double real(const std::string& option, double min, double max, double fallback) const;

  /// One of `choices`; the first if the option is absent.
  std::string choice(const std::string& option, const std::vector<std::string>& choices) const;
  bool wants_json() const { return choice("format", {"text", "json"}) == "json"; }

  /// False when another program runs the command through the library.
  bool owns_process() const;

  void warn(const Warnings& warnings) const;
};

/// Each file `cli/commands/<name>.cpp` defines `Command <name>_command()`; the build lists them.
struct Command {
  std::string name;                   ///< one word or two: "estimate", "tech show"
  std::vector<std::string> operands;  ///< "CONFIG"; "[FILE]" is optional, "DIR..." repeats
  std::string summary;
  std::vector<Option> options;
  std::string example;           ///< the arguments after the program's name; one example a line
  int (*run)(const Call& call);  ///< returns the exit status
};

std::vector<Command> all_commands();

Option set_option();
Option format_option();
Option uncertainty_option();

/// What `--set` and `--uncertainty` change in the config.
std::vector<std::string> overrides_of(const Call& call);

/// The whole program: returns the exit status and throws nothing.
int run_program(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err);

}  // namespace sortscape
