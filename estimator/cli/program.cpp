// Finds the command, parses its options, prints help, and turns exceptions into exit statuses.
#include "cli/program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>
#include <ostream>
#include <sstream>

#include "cli/command.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

using Words = std::vector<std::string>;

std::string overview(const std::vector<CommandGroup>& groups) {
  std::string text =
      "Sortscape explores and prices memristor sort-in-memory hardware.\n\n"
      "Usage: sortscape COMMAND [OPTIONS]\n";
  for (const auto& [heading, commands] : groups) {
    text += fmt::format("\n{}\n", heading);
    for (const Command& command : commands)
      text += fmt::format("  {:<19}{}\n", command.name, command.summary);
  }
  return text +
         "\nExample:\n  sortscape optimize mine.csv --out best\n\n"
         "`sortscape COMMAND --help` gives its options; `sortscape --version` the version.\n"
         "Exit status: 0 success, 2 bad input, 1 any other failure.\n";
}

std::string usage(const Command& command) {
  std::string text = "sortscape " + command.name;
  for (const std::string& operand : command.operands) text += " " + operand;
  bool has_optional = false;
  for (const Option& option : command.options) {
    if (option.required) text += " " + as_written(option);
    has_optional = has_optional || !option.required;
  }
  return has_optional ? text + " [OPTIONS]" : text;
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("{}\n\nUsage: {}\n", command.summary, usage(command));
  if (!command.options.empty()) text += "\nOptions:\n";
  for (const Option& option : command.options) {
    text += fmt::format("  {:<24} {}\n", as_written(option), option.help);
  }
  text += "\nExample:\n";
  std::istringstream examples(command.example);
  for (std::string line; std::getline(examples, line);) text += "  sortscape " + line + "\n";
  return text;
}

api::NamedOptions parse_call(const Command& command, const Words& words) try {
  api::NamedOptions given(command.options, words);
  for (std::size_t i = given.operands.size(); i < command.operands.size(); ++i) {
    if (!command.operands[i].starts_with('[')) throw InputError("missing " + command.operands[i]);
  }
  const bool repeats =
      !command.operands.empty() && command.operands.back().find("...") != std::string::npos;
  if (!repeats && given.operands.size() > command.operands.size())
    throw InputError("unexpected argument " + quote(given.operands[command.operands.size()]));
  return given;
} catch (const InputError& error) {
  throw InputError(fmt::format("{}\nusage: {}", error.what(), usage(command)));
}

bool asks_for_help(const Words& words) {
  return std::any_of(words.begin(), words.end(),
                     [](const std::string& word) { return word == "--help" || word == "-h"; });
}

int run_command(const Command& command, const Words& words, std::ostream& out, std::ostream& err) {
  if (asks_for_help(words)) {
    out << command_help(command);
    return 0;
  }
  Call call(parse_call(command, words), out, err);
  try {
    const int status = command.run(call);
    out.flush();
    call.warn();
    return status;
  } catch (const std::exception&) {
    call.warn();
    throw;
  }
}

int dispatch(const Words& words, std::ostream& out, std::ostream& err) {
  const std::vector<CommandGroup> groups = command_groups();
  std::vector<Command> commands;
  for (const CommandGroup& group : groups) add_all(commands, group.commands);
  if (words.empty()) {
    err << overview(groups);
    return 2;
  }
  if (words[0] == "--version") {
    out << "sortscape " << version() << '\n';
    return 0;
  }
  const std::string two_words = words.size() > 1 ? words[0] + " " + words[1] : words[0];
  Words names;
  Words family;
  std::string family_help;
  for (const Command& command : commands) {
    if (command.name == words[0])
      return run_command(command, {words.begin() + 1, words.end()}, out, err);
    if (command.name == two_words)
      return run_command(command, {words.begin() + 2, words.end()}, out, err);
    names.push_back(command.name);
    if (command.name.starts_with(words[0] + " ")) {
      family.push_back(command.name);
      family_help += (family_help.empty() ? "" : "\n") + command_help(command);
    }
  }
  if (words[0] == "help" || asks_for_help({words[0]}) ||
      (!family.empty() && asks_for_help(words))) {
    out << (family.empty() ? overview(groups) : family_help);
    return 0;
  }
  if (!family.empty())
    throw InputError(fmt::format("expected one of: {}", fmt::join(family, ", ")));
  throw InputError(fmt::format("unknown command {}; the nearest valid one is {}", quote(words[0]),
                               nearest(words[0], names)));
}

}  // namespace

int run_program(const Words& arguments, std::ostream& out, std::ostream& err) {
  try {
    const int status = dispatch(arguments, out, err);
    if (!out.flush()) throw std::runtime_error("cannot write to standard output");
    return status;
  } catch (const InputError& error) {
    err << "error: " << error.what() << '\n';
    return 2;
  } catch (const std::exception& error) {
    err << "error: " << error.what() << '\n';
    return 1;
  }
}

void Call::warn(const Warnings& warnings) {
  add_new(warnings_, warnings);
  for (; printed_ < warnings_.size(); ++printed_) err << "warning: " << warnings_[printed_] << '\n';
}

Option format_option() { return {"format", "text|json", "the form of the output (default: text)"}; }

OptionTable operator+(OptionTable first, const OptionTable& second) {
  add_all(first, second);
  return first;
}

std::vector<CommandGroup> command_groups() {
  return {design_commands(),      sweep_commands(), run_commands(),
          application_commands(), check_commands(), technology_commands()};
}

}  // namespace sortscape
