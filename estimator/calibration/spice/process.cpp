#include "calibration/spice/process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <iomanip>
#include <set>
#include <sstream>

#include "io/files.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kMaxCardBytes = 256 << 20;

std::string folded(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return text;
}

/// A name goes into a netlist as it is, so it must be one word there.
void check_spice_name(const std::string& name, const char* option) {
  const auto plain = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
  if (!std::all_of(name.begin(), name.end(), plain)) {
    throw InputError({.key = option},
                     "expected letters, digits and underscores; found " + quote(name));
  }
}

/// The names that a set of cards defines, and its scale.
struct CardScan {
  std::set<fs::path> seen;
  std::set<std::string> models;
  std::set<std::string> subcircuits;
  std::string hashes;
  double scale = 1;

  void read(const fs::path& path) {
    if (!seen.insert(fs::weakly_canonical(path)).second) return;
    const std::string text = read_file(path, kMaxCardBytes);
    hashes += hash_text(text);
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      const std::size_t start = line.find_first_not_of(" \t");
      if (start != std::string::npos && line[start] == '.') read_line(line, path.parent_path());
    }
  }

  void read_line(std::string line, const fs::path& folder) {
    std::replace(line.begin(), line.end(), '\'', '"');
    std::istringstream words(line);
    std::string card, name, section;
    words >> card >> std::quoted(name) >> section;
    card = folded(card);
    if (card == ".model") models.insert(folded(name.substr(0, name.find('.'))));
    if (card == ".subckt") subcircuits.insert(folded(name));
    if (card.starts_with(".opt")) read_scale(folded(line));
    // A corner that is not in use may name a file that is not there; ngspice reports the others.
    const bool names_file = card.starts_with(".inc") || (card == ".lib" && !section.empty());
    std::error_code unknown;
    if (names_file && fs::is_regular_file(folder / name, unknown)) read(folder / name);
  }

  void read_scale(const std::string& line) {
    const std::size_t at = line.find(" scale");
    const std::size_t equals = line.find('=', at);
    if (equals == std::string::npos) return;
    char* end = nullptr;
    double value = std::strtod(line.c_str() + equals + 1, &end);
    if (*end == 'u') value *= 1e-6;
    if (*end == 'n') value *= 1e-9;
    if (value > 0) scale = value;
  }

  bool is_subcircuit(const std::string& name, const char* option) const {
    check_spice_name(name, option);
    if (subcircuits.contains(folded(name))) return true;
    if (models.contains(folded(name))) return false;
    std::vector<std::string> names(subcircuits.begin(), subcircuits.end());
    names.insert(names.end(), models.begin(), models.end());
    throw InputError(
        {.key = option},
        fmt::format("the cards have no .model or .subckt {}{}", quote(name),
                    names.empty() ? ", nor any other"
                                  : "; the nearest is " + quote(nearest(folded(name), names))));
  }
};

}  // namespace

Cards read_cards(const std::vector<fs::path>& files, const std::string& corner,
                 const Process& process) {
  check_spice_name(corner, "--corner");
  CardScan scan;
  Cards cards;
  for (const fs::path& file : files) {
    scan.read(file);
    const std::string path = fs::absolute(file);
    if (path.find_first_of("\"\n\r;$") != std::string::npos)
      throw InputError({.file = file}, "ngspice cannot read a path with \", ; or $ in it");
    cards.includes += corner.empty() ? fmt::format(".include \"{}\"\n", path)
                                     : fmt::format(".lib \"{}\" {}\n", path, corner);
  }
  cards.hash = hash_text(scan.hashes + corner);
  cards.nmos_is_subcircuit = scan.is_subcircuit(process.nmos, "--nmos");
  cards.pmos_is_subcircuit = scan.is_subcircuit(process.pmos, "--pmos");
  cards.unit_um = scan.scale * 1e6;
  return cards;
}

}  // namespace sortscape
