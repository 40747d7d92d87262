// The Matrix Market exchange format: "%%MatrixMarket matrix LAYOUT FIELD SYMMETRY", "%" comments, a
// line of sizes, and then "ROW COLUMN [VALUE]" lines, or for an array its values column by column.

#include "data/matrix_market.hpp"

#include <fmt/format.h>

#include <utility>

#include "data/text.hpp"
#include "model/numbers.hpp"

namespace sortscape {

// Some collections write one % and not two.
bool is_matrix_market(std::string_view text) {
  const std::string start = fold_name(text.substr(0, 64));
  return start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket");
}

MatrixMarket::MatrixMarket(std::string_view text, std::string file)
    : file_(std::move(file)), records_(text, kBlanks) {
  read_banner();
  read_size();
}

void MatrixMarket::read_banner() {
  records_.next(line_);
  const auto word = [&](std::size_t at) {
    return at < line_.cells.size() ? fold_name(line_.cells[at]) : "";
  };
  dense_ = word(2) == "array";
  field_ = word(3);
  symmetry_ = word(4);
  if (field_ == "complex") {
    throw InputError(where(), "has complex entries, which have no order; save their magnitudes");
  }
  const bool has_values = field_ == "real" || field_ == "double" || field_.ends_with("integer");
  if (word(1) != "matrix" || !(dense_ || word(2) == "coordinate") ||
      !(has_values || (is_pattern() && !dense_)) ||
      (symmetry_ != "general" && symmetry_ != "symmetric" && symmetry_ != "skew-symmetric")) {
    throw InputError(where(),
                     "expected \"%%MatrixMarket matrix\", then coordinate or array, then pattern, "
                     "integer or real, then general or symmetric");
  }
}

bool MatrixMarket::next_line() {
  while (records_.next(line_)) {
    if (!line_.comment) return true;
  }
  return false;
}

std::uint64_t MatrixMarket::whole_at(std::size_t cell, std::string_view what, std::uint64_t least,
                                     std::uint64_t most) const {
  const auto number = read_whole_text<std::uint64_t>(line_.cells[cell]);
  if (number && *number >= least && *number <= most) return *number;
  throw InputError(where(), fmt::format("{} is not {} from {} to {}",
                                        quote_bytes(line_.cells[cell]), what, least, most));
}

void MatrixMarket::read_size() {
  if (!next_line() || line_.cells.size() != (dense_ ? 2 : 3)) {
    throw InputError(where(), dense_ ? "expected the sizes, \"ROWS COLUMNS\""
                                     : "expected the sizes, \"ROWS COLUMNS ENTRIES\"");
  }
  rows_ = static_cast<std::uint32_t>(whole_at(0, "a count of rows", 1, kMaxNumbers));
  columns_ = static_cast<std::uint32_t>(whole_at(1, "a count of columns", 1, kMaxNumbers));
  if (symmetry_ != "general" && rows_ != columns_) {
    throw InputError(where(), fmt::format("a {} matrix must be square", symmetry_));
  }
  dense_place_.row = top_row(0);
  const std::uint64_t tallest = rows_ - top_row(0);
  announced_ = !dense_                  ? whole_at(2, "a count of entries", 0, kMaxNumbers)
               : symmetry_ == "general" ? tallest * columns_
                                        : tallest * (tallest + 1) / 2;
  check_count(announced_, where());
}

std::uint32_t MatrixMarket::top_row(std::uint32_t column) const {
  if (symmetry_ == "general") return 0;
  return symmetry_ == "symmetric" ? column : column + 1;
}

bool MatrixMarket::next(Entry& entry) {
  const bool more = next_line();
  if (more != (read_ < announced_)) {
    throw InputError(more ? where() : Location{.file = file_},
                     more
                         ? fmt::format("is past the {} entries that the size line announces", read_)
                         : fmt::format("has {} entries, but its size line announces {}; it is "
                                       "truncated, or that line is wrong",
                                       read_, announced_));
  }
  if (!more) return false;
  ++read_;
  if (line_.cells.size() != (dense_ ? 1 : is_pattern() ? 2 : 3)) {
    throw InputError(where(), dense_         ? "expected one value"
                              : is_pattern() ? "expected \"ROW COLUMN\", as the matrix is a pattern"
                                             : "expected \"ROW COLUMN VALUE\"");
  }
  if (dense_) {
    entry = dense_place_;
    if (++dense_place_.row == rows_) dense_place_.row = top_row(++dense_place_.column);
  } else {
    entry.row = static_cast<std::uint32_t>(whole_at(0, "a row", 1, rows_) - 1);
    entry.column = static_cast<std::uint32_t>(whole_at(1, "a column", 1, columns_) - 1);
  }
  entry.value = is_pattern() ? std::string_view() : line_.cells.back();
  return true;
}

Input read_matrix_values(std::string_view text, const Workload& workload, const std::string& file) {
  MatrixMarket matrix(text, file);
  if (matrix.is_pattern()) {
    throw InputError({.file = file},
                     "is a Matrix Market pattern, which has no values; `sortscape dijkstra "
                     "--graph` reads it as a graph");
  }
  InputBuilder numbers(workload);
  for (MatrixMarket::Entry entry; matrix.next(entry);) {
    try {
      numbers.add(entry.value);
    } catch (const InputError& error) {
      throw InputError(matrix.where(), error.problem());
    }
  }
  if (numbers.input.stored.empty()) throw InputError({.file = file}, "holds no numbers");
  return std::move(numbers.input);
}

}  // namespace sortscape
