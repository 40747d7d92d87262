#include "calibration/synthesis/cell_library.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "calibration/synthesis/liberty_values.hpp"
#include "io/files.hpp"
#include "io/gzip.hpp"

namespace sortscape {
namespace {

/// Gathers the cells of several files. Their order makes no difference.
class LibraryBuilder {
 public:
  explicit LibraryBuilder(const std::vector<std::string>& dont_use) : patterns_(dont_use) {}

  void add(std::string_view text, const std::string& file) {
    if (library_.file.empty()) library_.file = file;
    if (!hashes_.insert(hash_text(text)).second) return;
    for (const LibertyGroup& library : parse_liberty(text, file)) add(library, file);
  }

  CellLibrary finish() {
    for (const std::string& pattern : patterns_) {
      if (!used_patterns_.contains(pattern))
        library_.warnings.push_back(fmt::format("--dont-use {} matches no cell", quote(pattern)));
    }
    std::sort(library_.cells.begin(), library_.cells.end(),
              [](const Cell& a, const Cell& b) { return a.name < b.name; });
    library_.name = shared_name();
    library_.hash =
        hashes_.size() == 1 && left_out_.empty()
            ? *hashes_.begin()
            : hash_text(fmt::format("{} {}", fmt::join(hashes_, " "), fmt::join(left_out_, " ")));
    return std::move(library_);
  }

 private:
  void add(const LibertyGroup& library, const std::string& file) {
    if (!library.included_hashes.empty()) hashes_.insert(library.included_hashes);
    const LibertyValues values(library, file);
    const std::size_t before = library_.cells.size();
    for (const LibertyGroup* group : library.all("cell")) {
      if (is_left_out(group->name)) continue;
      std::optional<Cell> cell = read_liberty_cell(*group, values);
      if (!cell) continue;
      if (const auto [first, is_new] = origins_.emplace(cell->name, file); !is_new) {
        throw InputError({file, group->line},
                         fmt::format("the cell {} is in {} already; expected the files of one "
                                     "library at one corner",
                                     quote(cell->name), first->second));
      }
      library_.cells.push_back(std::move(*cell));
    }
    if (library_.cells.size() == before) return;  // of memories or pads, say
    const double supply_v = values.supply_v();
    if (before > 0 && std::abs(supply_v / library_.supply_v - 1) > 1e-6) {
      throw InputError({file, library.line},
                       fmt::format("is for {:.4g} V, and the files before it for {:.4g} V; "
                                   "expected the files of one corner",
                                   supply_v, library_.supply_v));
    }
    library_.supply_v = supply_v;
    names_.insert(library.name);
  }

  bool is_left_out(const std::string& cell) {
    for (const std::string& pattern : patterns_) {
      if (fnmatch(pattern.c_str(), cell.c_str(), 0) != 0) continue;
      used_patterns_.insert(pattern);
      left_out_.insert(cell);
    }
    return left_out_.contains(cell);
  }

  /// What the names of the parts start with.
  std::string shared_name() const {
    if (names_.empty()) return {};
    const std::string &first = *names_.begin(), &last = *names_.rbegin();
    if (names_.size() == 1) return first;
    std::string shared(first.begin(),
                       std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
    shared.erase(shared.find_last_not_of("_-. ") + 1);
    return shared.size() >= 3 ? shared : fmt::format("{}", fmt::join(names_, "+"));
  }

  const std::vector<std::string>& patterns_;
  CellLibrary library_;
  std::set<std::string> hashes_, names_, left_out_, used_patterns_;
  std::map<std::string, std::string> origins_;  ///< the file of each cell
};

/// Of cells of one area: one that needs no inverter, then the one with the fewest pins.
template <typename Fits>
const Cell* smallest_cell(const CellLibrary& library, Fits fits) {
  const auto size = [](const Cell& cell) {
    return std::tuple(cell.area_um2, cell.inverts(), cell.inputs.size() + cell.outputs.size());
  };
  const Cell* best = nullptr;
  for (const Cell& cell : library.cells) {
    if (fits(cell) && (best == nullptr || size(cell) < size(*best))) best = &cell;
  }
  return best;
}

const Cell& required_cell(const CellLibrary& library, const Cell* cell, const char* kind) {
  if (cell != nullptr) return *cell;
  throw InputError({.file = library.file},
                   fmt::format("expected {} that has an area and delay tables, and is not marked "
                               "dont_use; if the library comes in several files, name them all",
                               kind));
}

const Cell& smallest_gate(const CellLibrary& library, std::size_t inputs, std::uint64_t truth,
                          const char* kind) {
  const auto fits = [&](const Cell& cell) {
    return !cell.is_clocked() && cell.inputs.size() == inputs && cell.outputs[0].truth == truth;
  };
  return required_cell(library, smallest_cell(library, fits), kind);
}

/// A table that is missing counts as 0, which would pass for a fast or a thrifty library.
void warn_of_missing_tables(CellLibrary& library) {
  const auto has_slews = [](const Cell& cell) {
    return std::ranges::all_of(cell.outputs[0].arcs,
                               [](const CellArc& arc) { return !arc.rise_slew_ns.values.empty(); });
  };
  const auto has_setup = [](const Cell& cell) {
    return !cell.is_clocked() || !cell.inputs[Cell::kData].arcs.empty();
  };
  const auto has_energy = [](const Cell& cell) {
    return !(cell.is_clocked() ? cell.inputs[Cell::kClock] : cell.outputs[0]).energies.empty();
  };
  const auto has_leakage = [](const Cell& cell) { return cell.leakage_nw > 0; };
  const auto has_load = [](const Cell& cell) { return cell.inputs[0].capacitance_ff > 0; };
  const auto check = [&](auto has, const char* table, const char* effect) {
    std::vector<std::string> lacking;
    bool matters = false;
    for (const Cell& cell : library.cells) {
      if (cell.role == Cell::Role::ClockGate || has(cell)) continue;
      lacking.push_back(cell.name);
      const bool is_nand = cell.inputs.size() == 2 && cell.outputs[0].truth == 0b0111;
      matters |= is_nand || cell.is_clocked();
    }
    if (!matters && 10 * lacking.size() <= library.cells.size()) return;
    library.warnings.push_back(fmt::format("{}: {} of its cells, such as {}, have no {}; {}",
                                           library.file, lacking.size(), quote(lacking[0]), table,
                                           effect));
  };
  check(has_slews, "rise_transition or fall_transition tables", "their delays come out too short");
  check(has_setup, "setup_rising arc", "the period comes out too short");
  check(has_energy, "internal_power tables", "their energy comes out too low");
  check(has_leakage, "leakage (cell_leakage_power or leakage_power)", "it counts as 0");
  check(has_load, "pin capacitance", "delays and energies come out too low");
}

}  // namespace

const Cell& CellLibrary::nand() const {
  return smallest_gate(*this, 2, 0b0111, "a two-input NAND");
}

const Cell& CellLibrary::inverter() const { return smallest_gate(*this, 1, 0b01, "an inverter"); }

const Cell& CellLibrary::buffer() const { return smallest_gate(*this, 1, 0b10, "a buffer"); }

const Cell& CellLibrary::flop() const {
  const auto fits = [](const Cell& cell) { return cell.role == Cell::Role::Flop; };
  return required_cell(*this, smallest_cell(*this, fits), "a rising-edge flip-flop");
}

const Cell& CellLibrary::clock_gate() const {
  const Cell* cell =
      smallest_cell(*this, [](const Cell& it) { return it.role == Cell::Role::ClockGate; });
  return cell != nullptr ? *cell : flop();
}

CellLibrary parse_cell_library(std::string_view text, const std::string& file) {
  const std::vector<std::string> no_patterns;
  LibraryBuilder builder(no_patterns);
  builder.add(text, file);
  return builder.finish();
}

CellLibrary read_cell_library(const std::vector<std::string>& files,
                              const std::vector<std::string>& dont_use) {
  LibraryBuilder builder(dont_use);
  for (const std::string& file : files) builder.add(read_inflated(file, kMaxLibertyBytes), file);
  CellLibrary library = builder.finish();
  warn_of_missing_tables(library);
  return library;
}

}  // namespace sortscape
