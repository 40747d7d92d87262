// Options by name, such as "--seed=2". The command line and the public header both take them so.
#pragma once

#include <map>

#include "api/designs.hpp"
#include "api/runs.hpp"
#include "api/searches.hpp"

namespace sortscape::api {

struct Option {
  std::string name;   ///< without the dashes
  std::string value;  ///< what `--help` calls its value; empty for a switch
  std::string help;
  bool required = false;
  bool repeatable = false;
};
using OptionTable = std::vector<Option>;

/// "--out DIR"
std::string as_written(const Option& option);

class NamedOptions {
 public:
  /// An InputError for an option that is unknown, missing, empty or given twice.
  NamedOptions(const OptionTable& table, const std::vector<std::string>& words);

  std::vector<std::string> operands;

  bool has(const std::string& option) const { return values_.contains(option); }
  std::string text(const std::string& option, const std::string& fallback = "") const;
  std::vector<std::string> all(const std::string& option) const;
  std::int64_t integer(const std::string& option, std::int64_t min, std::int64_t max,
                       std::int64_t fallback) const;
  double real(const std::string& option, double min, double max, double fallback) const;
  /// One of `choices`; the first if the option is absent.
  std::string choice(const std::string& option, const std::vector<std::string>& choices) const;

  /// `input` with what `--set` and `--uncertainty` change in it.
  ConfigInput changed(ConfigInput input) const;
  int threads() const { return static_cast<int>(integer("threads", 1, 1024, 0)); }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

Option set_option();
Option threads_option();

// For each call of the public header: its options, and their typed form.

OptionTable estimate_table();
EvaluateOptions estimate_options(const NamedOptions& given);

OptionTable compare_table();
CompareOptions compare_options(const NamedOptions& given);

OptionTable prune_table();
PruneOptions prune_options(const NamedOptions& given);

OptionTable sweep_table();
SweepOptions sweep_options(const NamedOptions& given, const OutFolder& out);

OptionTable optimize_table();
OptimizeOptions optimize_options(const NamedOptions& given, const OutFolder& out);

OptionTable tree_table();
/// The name of the `file` gives the format.
TreeOptions tree_options(const NamedOptions& given, const std::string& file);

}  // namespace sortscape::api
