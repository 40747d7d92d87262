#include "data/queue_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/table_reader.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

bool is_operation(std::string_view cell) {
  const std::string word = fold_name(cell);
  return word == "push" || word == "pop";
}

/// The rows of a trace need not have a number, so its header is found here: the row that names the
/// column op, before any operation.
Workload with_header(std::string_view text, Workload workload, const std::string& file) {
  if (workload.header) return workload;
  workload.header = 0;
  const TableReader table(text, workload, file);
  for (const Record& row : table.sample()) {
    if (std::ranges::any_of(row.cells, is_operation)) return workload;
    if (std::ranges::count(row.cells, "op", fold_name) == 0) continue;
    workload.header = row.line;
    return workload;
  }
  throw InputError({.file = file, .line = table.sample().front().line},
                   "expected a header with the columns op and key, or a row such as push,5");
}

}  // namespace

QueueTrace read_trace(std::string_view bytes, const Workload& workload, const std::string& file,
                      Warnings& warnings) {
  std::string storage;
  const std::string_view text = require_text(bytes, workload, file, storage);
  TableReader table(text, with_header(text, workload, file), file);
  const std::size_t op = table.find_name("op").value_or(0);
  const std::optional<std::size_t> key = table.has_header() ? table.find_name("key") : 1;
  if (!key)
    throw InputError({.file = file}, "has no column \"key\"; it has " + table.list_columns());
  InputBuilder keys(workload);
  std::vector<std::uint32_t> pops;
  while (table.next(true)) {
    const std::string word = fold_name(table.cell(op));
    const std::size_t pushes = keys.input.stored.size();
    const std::size_t cells = table.row().cells.size();
    if (!is_operation(word))
      throw InputError(table.where(), "expected push or pop, found " + quote_bytes(table.cell(op)));
    if (cells > table.width())
      throw InputError(table.where(),
                       fmt::format("has {} cells; expected at most {}", cells, table.width()));
    if (word == "pop") {
      if (pops.size() == pushes)
        throw InputError(table.where(), "pops an empty queue; expected a push first");
      pops.push_back(pushes);
      continue;
    }
    if (cells <= *key || is_missing(table.cell(*key)))
      throw InputError(table.where(), "expected a key to push");
    const std::string_view number = table.quantity(*key);
    try {
      keys.add(number);
    } catch (const InputError& error) {
      throw InputError(table.where(), error.problem());
    }
  }
  if (pops.empty()) throw InputError({.file = file}, "has no pop; expected at least one");
  add_all(warnings, table.warnings());
  keys.input.reading = table.reading(key);
  return {std::move(keys.input), std::move(pops)};
}

FlowSizes read_flow_sizes(std::string_view bytes, const std::string& file) {
  const Workload plain{.format = kDoubleFormat, .flows = file};
  std::string storage;
  TableReader table(require_text(bytes, plain, file, storage), plain, file);
  if (table.width() != 2)
    throw InputError(
        {.file = file},
        "expected two columns: a flow size in bytes, and the share of flows that are no larger");
  FlowSizes sizes;
  while (table.next()) {
    const auto [least_size, least_share] = sizes.empty() ? std::pair(0.0, 0.0) : sizes.back();
    const double size = parse_real(table.number(0)).value_or(NAN);
    const double share = parse_real(table.number(1)).value_or(NAN);
    if (!(size >= least_size && share >= least_share && size < 0x1p53))
      throw InputError(table.where(),
                       fmt::format("expected a size from {} bytes, and a share from {}", least_size,
                                   least_share));
    sizes.emplace_back(size, share);
  }
  const double whole = sizes.empty() ? 0 : sizes.back().second;
  if (whole != 1 && whole != 100)
    throw InputError({.file = file},
                     fmt::format("its shares end at {}; expected 1, or 100", whole));
  for (auto& [size, share] : sizes) share /= whole;
  return sizes;
}

}  // namespace sortscape
