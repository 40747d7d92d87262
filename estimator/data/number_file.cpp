#include "data/number_file.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "data/table_reader.hpp"
#include "data/text.hpp"
#include "model/limits.hpp"

namespace sortscape {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kForeignFiles{{
    {"PK\x03\x04",
     "is a zip archive, as .xlsx, .npz and .pt files are; save it as CSV, .npy or safetensors"},
    {"\xD0\xCF\x11\xE0", "is an Excel workbook; save it as CSV"},
    {"\x1F\x8B", "is compressed with gzip; unpack it, or pipe it in and name the file \"-\""},
    {"\x89HDF", "is an HDF5 file; save the array as .npy or safetensors"},
    {"PAR1\x15", "is a Parquet file; save the column as CSV or .npy"},
    {"version https://git-lfs", "is a Git LFS pointer; fetch its content with `git lfs pull`"},
}};

/// Nothing stands for every cell.
std::optional<std::size_t> choose_column(const TableReader& table, const Workload& workload,
                                         const std::string& file) {
  if (workload.column == "*") return std::nullopt;
  if (!workload.column.empty()) return table.column(workload.column, "workload.column");
  if (table.width() == 1) return 0;
  const std::vector<std::size_t> numeric = table.numeric_columns();
  if (numeric.size() == 1) return numeric[0];
  if (table.has_one_row() && !table.has_header()) return std::nullopt;
  throw InputError({.file = file},
                   fmt::format("has {}; set workload.column to a name or a number, or to \"*\" "
                               "for every cell",
                               table.list_columns()));
}

void add_cell(TableReader& table, std::size_t column, InputBuilder& numbers) {
  const std::string_view text = table.number(column);
  try {
    numbers.add(text);
  } catch (const InputError& error) {
    throw InputError(table.where(), error.problem());
  }
}

bool is_total(std::string_view cell) {
  const std::string label = fold_name(cell);
  return label == "total" || label == "total:" || label == "grand total" || label == "sum";
}

/// Refuses a list that is past the limit in a fraction of the time that reading it would take.
void count_lines_of_numbers(std::string_view text, TableReader table, const std::string& file) {
  if (table.width() != 1 || std::ssize(text) < 2 * kMaxNumbers || !table.next()) return;
  std::uint64_t count = 1;
  for (std::size_t at = table.cell(0).data() - text.data(); at + 1 < text.size(); ++at) {
    const char first = text[at + 1];
    count += static_cast<int>(text[at] == '\n') &
             static_cast<int>(first == '-' || (first >= '0' && first <= '9'));
  }
  check_count(count, {.file = file});
}

Input read_column(std::string_view text, const Workload& workload, const std::string& file,
                  Warnings& warnings) {
  TableReader table(text, workload, file);
  const std::optional<std::size_t> column = choose_column(table, workload, file);
  count_lines_of_numbers(text, table, file);
  InputBuilder numbers(workload);
  std::int64_t gaps = 0;
  std::int64_t first_gap = 0;
  std::string_view last_label;
  while (table.next(!column)) {
    if (column.value_or(0) > 0) last_label = table.cell(0);
    const std::size_t end = column ? *column + 1 : table.row().cells.size();
    for (std::size_t at = column.value_or(0); at < end; ++at) {
      if (!table.cell(at).empty()) {
        add_cell(table, at, numbers);
      } else if (column && gaps++ == 0) {
        first_gap = table.row().line;
      }
    }
  }
  if (numbers.input.stored.empty()) throw InputError({.file = file}, "holds no numbers");
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  if (gaps > 0) {
    warnings.push_back(
        fmt::format("{}:{}: skipped an empty cell ({} in all)", file, first_gap, gaps));
  }
  if (is_total(last_label))
    warnings.push_back(file + ": the last row looks like a total, and is sorted too");
  return std::move(numbers.input);
}

}  // namespace

void refuse_keys(std::initializer_list<GivenKey> keys, const std::string& file,
                 std::string_view kind) {
  for (const GivenKey& key : keys) {
    if (!key.given) continue;
    throw InputError({.key = fmt::format("workload.{}", key.name)},
                     fmt::format("has no effect, since {} is {}; remove it", file, kind));
  }
}

void refuse_table_keys(const Workload& workload, const std::string& file, std::string_view kind) {
  refuse_keys({{"column", !workload.column.empty()},
               {"delimiter", !workload.delimiter.empty()},
               {"decimal", !workload.decimal.empty()},
               {"header", workload.header.has_value()}},
              file, kind);
}

std::string_view require_text(std::string_view bytes, const Workload& workload,
                              const std::string& file, std::string& storage) {
  for (const auto& [magic, problem] : kForeignFiles) {
    if (bytes.starts_with(magic)) throw InputError({.file = file}, std::string(problem));
  }
  const std::string_view text = view_text(bytes, workload.encoding, file, storage);
  if (text.substr(0, 1 << 16).find('\0') != std::string_view::npos) {
    const bool may_be_raw = workload.graph.empty() && workload.text.empty();
    throw InputError(
        {.file = file},
        may_be_raw ? "is not text; for raw binary numbers, set workload.dtype, such as \"u32\""
                   : "is not text: it holds a zero byte");
  }
  return text;
}

std::vector<Tensor> find_tensors(std::string_view bytes, const Workload& workload,
                                 const std::string& file) {
  const bool raw = !workload.dtype.empty();
  const bool npy = is_npy(bytes) || file.ends_with(".npy");
  const bool safetensors = file.ends_with(".safetensors") || (!raw && is_safetensors(bytes));
  if (!raw && !npy && !safetensors) return {};
  const std::string_view kind = npy ? "a .npy file" : safetensors ? "safetensors" : "raw binary";
  refuse_table_keys(workload, file, kind);
  refuse_keys({{"encoding", !workload.encoding.empty()},
               {"dtype", raw && (npy || safetensors)},
               {"tensor", !workload.tensor.empty() && !safetensors}},
              file, kind);
  if (npy) return {parse_npy(bytes, file)};
  if (safetensors) return parse_safetensors(bytes, file);
  return {parse_raw(bytes, workload, file)};
}

Input read_numbers(std::string_view bytes, const Workload& workload, const std::string& file,
                   Warnings& warnings) {
  std::vector<Tensor> tensors = find_tensors(bytes, workload, file);
  if (tensors.empty()) {
    if (file.ends_with(".bin") || file.ends_with(".raw")) {
      throw InputError({.file = file}, "is raw binary; set workload.dtype, such as \"u32\"");
    }
    refuse_keys({{"tensor", !workload.tensor.empty()}}, file, "text");
    std::string storage;
    return read_column(require_text(bytes, workload, file, storage), workload, file, warnings);
  }
  if (!workload.tensor.empty()) tensors = select_tensors(tensors, workload.tensor, file);
  if (tensors.size() > 1) {
    throw InputError({.file = file}, fmt::format("has {} tensors; set workload.tensor to one of {}",
                                                 tensors.size(), list_tensors(tensors)));
  }
  return read_tensor(tensors[0], file);
}

}  // namespace sortscape
