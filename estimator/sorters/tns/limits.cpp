#include <fmt/format.h>

#include <bit>

#include "model/technology.hpp"
#include "sorters/tns/geometry.hpp"

namespace sortscape {
namespace {

std::string explain_slice_sum(const Geometry& geometry, const Technology*) {
  return fmt::format("the slices sum to {} bits; expected the key width, {}",
                     tns_design(geometry.design).slices.sum(), geometry.key_bits());
}

std::string explain_banks(const Geometry& geometry, const Technology*) {
  return fmt::format("{} banks for {} rows; expected at most one bank per row",
                     tns_design(geometry.design).banks, geometry.rows);
}

std::string explain_levels(const Geometry& geometry, const Technology* technology) {
  const int bits = tns_design(geometry.design).bits_per_cell();
  const int most = static_cast<int>(technology->device.max_bits);
  return fmt::format(
      "too many levels per cell: {} bits need {} levels, and this technology holds {} "
      "(device.max_bits_per_cell = {}); lower design.bits_per_digit, or set design.cells = "
      "\"pseudo\"",
      bits, 1 << bits, 1 << most, most);
}

std::string explain_bank_rows(const Geometry& whole, const Technology* technology) {
  const TnsGeometry geometry = tns_geometry(whole);
  const int bits = geometry.design.bits_per_cell();
  const int most = technology->derived.cells[bits].max_rows;
  const std::string remedy =
      most > 0 ? fmt::format("set design.banks to {} or more", (geometry.rows + most - 1) / most)
               : "lower array.line_resistance";
  return fmt::format(
      "too many rows per bank: {}, where the drop along the select line leaves {}-bit cells a "
      "sense margin of {} (array.min_sense_margin) only up to {} rows; {}",
      geometry.rows_per_bank(), bits, technology->array.min_margin, most, remedy);
}

std::string explain_group_rows(const Geometry& geometry, const Technology*) {
  return fmt::format("groups of {} rows; expected a power of two, or \"none\"",
                     tns_design(geometry.design).group_rows);
}

std::string explain_group_policy(const Geometry&, const Technology*) {
  return "row groups have no load check; with design.group_rows, set design.lifo_policy = "
         "\"pop-on-reload\"";
}

std::string explain_read_ahead(const Geometry&, const Technology*) {
  return "the held digits are clocked by their row group; set design.group_rows, such as 16";
}

std::string explain_peak_current(const Geometry& whole, const Technology* technology) {
  const TnsGeometry geometry = tns_geometry(whole);
  const int most = most_write_words(geometry.cells_per_number(), *technology);
  return fmt::format(
      "{} words at once draw more than the {:g} mA of write.peak_current; expected {}",
      geometry.design.write_words, technology->write.peak_ma,
      most > 0 ? fmt::format("at most {}", most) : "\"columns\"");
}

// The reasons are keys of run.json, so their released wording stays.
constexpr Limit kSliceSum{"slices do not sum to the key width", "design.slices", explain_slice_sum};
constexpr Limit kBanks{"more banks than rows", "design.banks", explain_banks};
constexpr Limit kLevels{"too many levels a cell", "design.bits_per_digit", explain_levels};
constexpr Limit kBankRows{"too many rows a bank", "design.banks", explain_bank_rows};
constexpr Limit kGroupSize{"rows per group not a power of two", "design.group_rows",
                           explain_group_rows};
constexpr Limit kGroupPolicy{"row groups without pop-on-reload", "design.group_rows",
                             explain_group_policy};
constexpr Limit kReadAhead{"read-ahead without row groups", "design.read_ahead",
                           explain_read_ahead};

}  // namespace

const Limit kPeakCurrent{"too much write current", "design.write_words", explain_peak_current};

std::vector<const Limit*> tns_limits() {
  return {&kSliceSum, &kBanks, &kLevels, &kBankRows, &kGroupSize, &kGroupPolicy, &kReadAhead};
}

const Limit* check_tns(const TnsGeometry& geometry, const Technology* technology) {
  const TnsDesign& design = geometry.design;
  if (!design.slices.empty() && design.slices.sum() != key_bits(geometry.format, geometry.order))
    return &kSliceSum;
  if (geometry.rows > 0 && design.banks > geometry.rows) return &kBanks;
  if (design.grouped()) {
    if (!std::has_single_bit(static_cast<unsigned>(design.group_rows))) return &kGroupSize;
    if (design.k > 0 && design.lifo_policy != LifoPolicy::PopOnReload) return &kGroupPolicy;
  } else if (design.read_ahead) {
    return &kReadAhead;
  }
  if (technology == nullptr) return nullptr;
  const CellUse cells = geometry.cells();
  if (cells.bits > technology->device.max_bits) return &kLevels;
  if (design.write_words > 0 && design.has_resistive_cells() &&
      design.write_words > most_write_words(geometry.cells_per_number(), *technology))
    return &kPeakCurrent;
  const std::int64_t most_rows =
      std::int64_t{technology->derived.cell(cells).max_rows} * design.banks;
  return geometry.rows > most_rows ? &kBankRows : nullptr;
}

}  // namespace sortscape
