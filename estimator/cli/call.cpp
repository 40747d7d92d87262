#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/command.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

template <typename Number>
Number parse_option(const std::string& option, const std::string& text, Number min, Number max,
                    const char* expected) {
  const std::optional<Number> value = read_whole_text<Number>(text);
  if (value && *value >= min && *value <= max) return *value;
  throw InputError({.key = "--" + option}, fmt::format("expected {} from {} to {}, found {}",
                                                       expected, min, max, quote(text)));
}

}  // namespace

std::string Call::text(const std::string& option, const std::string& fallback) const {
  return has(option) ? options.at(option).back() : fallback;
}

std::vector<std::string> Call::all(const std::string& option) const {
  return has(option) ? options.at(option) : std::vector<std::string>{};
}

std::int64_t Call::integer(const std::string& option, std::int64_t min, std::int64_t max,
                           std::int64_t fallback) const {
  return has(option) ? parse_option(option, text(option), min, max, "a whole number") : fallback;
}

double Call::real(const std::string& option, double min, double max, double fallback) const {
  return has(option) ? parse_option(option, text(option), min, max, "a number") : fallback;
}

std::string Call::choice(const std::string& option, const std::vector<std::string>& choices) const {
  std::string value = text(option, choices.front());
  if (std::find(choices.begin(), choices.end(), value) != choices.end()) return value;
  throw InputError({.key = "--" + option},
                   fmt::format("expected {}, found {}", fmt::join(choices, " or "), quote(value)));
}

bool Call::owns_process() const { return &err == &std::cerr; }

void Call::warn(const Warnings& warnings) const {
  for (const std::string& warning : warnings) err << "warning: " << warning << '\n';
}

Option set_option() {
  return {.name = "set",
          .value = "KEY=VALUE",
          .help = "override a config key; repeatable",
          .repeatable = true};
}

Option format_option() { return {"format", "text|json", "the form of the output (default: text)"}; }

Option uncertainty_option() {
  return {"uncertainty", "", "add 5-95% intervals; short for --set uncertainty.samples=256"};
}

std::vector<std::string> overrides_of(const Call& call) {
  std::vector<std::string> overrides = call.all("set");
  if (call.has("uncertainty")) overrides.insert(overrides.begin(), "uncertainty.samples=256");
  return overrides;
}

}  // namespace sortscape
