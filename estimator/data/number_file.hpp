#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/quantise.hpp"
#include "data/tensors.hpp"

namespace sortscape {

/// The numbers of a file of any kind, which its content tells. A key of `workload` that does not
/// apply to that kind is an InputError.
Input read_numbers(std::string_view bytes, const Workload& workload, const std::string& file,
                   Warnings& warnings);

/// The tensors of a binary file, or none if it is not one.
std::vector<Tensor> find_tensors(std::string_view bytes, const Workload& workload,
                                 const std::string& file);

/// The kind of binary file that a name stands for.
std::optional<Container> container_named(const std::string& file);

/// As `view_text`; a file that is not text is an InputError that says what it is.
std::string_view require_text(std::string_view bytes, const Workload& workload,
                              const std::string& file, std::string& storage);

struct GivenKey {
  std::string_view name;
  bool given;
};

/// InputError for the first of `keys` that was given, since it has no effect on a `kind` of file.
void refuse_keys(std::initializer_list<GivenKey> keys, const std::string& file,
                 std::string_view kind);

/// The same, for the keys that describe a text table.
void refuse_table_keys(const Workload& workload, const std::string& file, std::string_view kind);

/// The numbers of one column of a text table, or of every cell. A column that the user did not
/// name, and a cell that is skipped, each give a warning.
Input read_column(std::string_view text, const Workload& workload, const std::string& file,
                  Warnings& warnings);

/// Whether `text` is numbers in brackets, as JSON, Python, NumPy, MATLAB, R or C write them.
bool is_number_list(std::string_view text);

/// Nested lists are read in order. `workload.column` picks one place of each innermost list.
Input read_number_list(std::string_view text, const Workload& workload, const std::string& file,
                       Warnings& warnings);

/// InputError if `bytes` are a known kind of file that no reader takes. It names the kind, and says
/// how to get the numbers out. The name of the `file` counts only for kinds that have no signature.
void refuse_foreign(std::string_view bytes, const std::string& file);

/// The same for text in a markup that is no table: JSON objects, XML, GML and Pajek.
void refuse_markup(std::string_view text, const std::string& file);

/// Whether the name ends in `suffix`, or in that and ".gz", in either letter case.
bool has_suffix(const std::string& file, std::string_view suffix);

/// What a word count of a text sorts. Keys: for each word in turn, its rank by frequency from 0.
/// Counts (`workload.emit`): how often each distinct word occurs, in order of first use.
Input count_words(std::string_view bytes, const Workload& workload, const std::string& file);

}  // namespace sortscape
