#include "calibration/spice/process.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <iomanip>
#include <optional>
#include <set>
#include <sstream>

#include "data/text.hpp"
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

/// A dot command, joined with its `+` lines and without comments.
struct Card {
  std::int64_t line = 0;
  std::string text{};
  std::string kind{};  ///< in lower case
  std::string name{};
  std::string section{};

  bool begins_section() const { return kind == ".lib" && section.empty(); }
  bool names_file() const {
    return kind.starts_with(".inc") || (kind == ".lib" && !section.empty());
  }
};

std::vector<Card> dot_cards(const std::string& text) {
  std::vector<Card> cards;
  std::istringstream lines(text);
  bool in_card = false;
  std::int64_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    line.erase(std::min(
        {line.size(), line.find(';'), line.find(" $"), line.find("\t$"), line.find(" //")}));
    line.erase(0, line.find_first_not_of(" \t\r"));
    if (line.empty() || line[0] == '*' || line[0] == '$') continue;
    if (line[0] != '+') in_card = line[0] == '.';
    if (!in_card) continue;
    if (line[0] == '.') {
      cards.push_back({number, line});
    } else {
      cards.back().text += " " + line.substr(1);
    }
  }
  for (Card& card : cards) {
    std::ranges::replace(card.text, '\'', '"');
    std::istringstream(card.text) >> card.kind >> std::quoted(card.name) >> card.section;
    card.kind = folded(card.kind);
  }
  return cards;
}

/// Of all the files that `path` leads to, in any section.
void hash_cards(const fs::path& path, std::set<fs::path>& seen, std::string& hashes) {
  if (!seen.insert(fs::weakly_canonical(path)).second) return;
  const std::string text = read_file(path, kMaxCardBytes);
  hashes += hash_text(text);
  for (const Card& card : dot_cards(text)) {
    const fs::path other = path.parent_path() / card.name;
    if (std::error_code absent; card.names_file() && fs::is_regular_file(other, absent))
      hash_cards(other, seen, hashes);
  }
}

/// Nothing unless `text` starts with a number, which may have one of SPICE's suffixes.
std::optional<double> spice_number(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const std::string_view rest = end;
  if (end == text.c_str() || !(value > 0)) return std::nullopt;
  for (const auto& [suffix, factor] : {std::pair{"meg", 1e6},
                                       {"mil", 25.4e-6},
                                       {"k", 1e3},
                                       {"m", 1e-3},
                                       {"u", 1e-6},
                                       {"n", 1e-9},
                                       {"p", 1e-12}}) {
    if (rest.starts_with(suffix)) return value * factor;
  }
  return value;
}

/// The names that the cards in use define, and their scale.
struct CardScan {
  std::set<std::pair<fs::path, std::string>> seen;
  std::set<std::string> models;
  std::set<std::string> subcircuits;
  std::set<std::string> unused_sections;
  double scale = 1;

  /// One section of a library, or with no `section` all that lies outside its sections.
  void read(const fs::path& path, const std::string& section) {
    if (!seen.emplace(fs::weakly_canonical(path), section).second) return;
    std::set<std::string> sections;
    std::string current;
    for (const Card& card : dot_cards(read_file(path, kMaxCardBytes))) {
      if (card.begins_section()) {
        sections.insert(current = folded(card.name));
      } else if (card.kind == ".endl") {
        current.clear();
      } else if (current == section) {
        read_card(card, path);
      }
    }
    if (section.empty()) unused_sections.insert(sections.begin(), sections.end());
    if (section.empty() || sections.contains(section)) return;
    throw InputError(
        {.file = path},
        fmt::format("has no .lib section {}; it has {}", quote(section),
                    sections.empty() ? "none, and needs no --corner"
                                     : legible(fmt::format("{}", fmt::join(sections, ", ")))));
  }

  void read_card(const Card& card, const fs::path& path) {
    if (card.kind == ".model") models.insert(folded(card.name.substr(0, card.name.find('.'))));
    if (card.kind == ".subckt") subcircuits.insert(folded(card.name));
    if (card.kind.starts_with(".opt")) read_scale(card, path);
    // ngspice has other places to look for a file, and reports one that it cannot find.
    const fs::path other = path.parent_path() / card.name;
    if (std::error_code absent; card.names_file() && fs::is_regular_file(other, absent))
      read(other, card.kind == ".lib" ? folded(card.section) : "");
  }

  void read_scale(const Card& card, const fs::path& path) {
    std::string text = folded(card.text);
    std::ranges::replace_if(
        text, [](char letter) { return letter == '=' || letter == ',' || letter == '"'; }, ' ');
    std::istringstream words(text);
    for (std::string word; words >> word;) {
      if (word != "scale" || !(words >> word)) continue;
      const std::optional<double> value = spice_number(word);
      if (!value)
        throw InputError({path, card.line, "scale"},
                         "expected a number above 0; found " + quote(word));
      scale = *value;
    }
  }

  bool is_subcircuit(const std::string& name, const char* option) const {
    check_spice_name(name, option);
    if (subcircuits.contains(folded(name))) return true;
    if (models.contains(folded(name))) return false;
    if (!unused_sections.empty() && models.empty()) {
      throw InputError({.key = "--corner"},
                       fmt::format("the cards are a library; choose one of its sections: {}",
                                   legible(fmt::format("{}", fmt::join(unused_sections, ", ")))));
    }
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
  std::set<fs::path> hashed;
  std::string hashes;
  for (const fs::path& file : files) {
    hash_cards(file, hashed, hashes);
    scan.read(file, folded(corner));
    const std::string path = fs::absolute(file);
    if (path.find_first_of("\"\n\r;$") != std::string::npos)
      throw InputError({.file = file}, "ngspice cannot read a path with \", ; or $ in it");
    cards.includes += corner.empty() ? fmt::format(".include \"{}\"\n", path)
                                     : fmt::format(".lib \"{}\" {}\n", path, corner);
  }
  cards.hash = hash_text(hashes + corner);
  cards.nmos_is_subcircuit = scan.is_subcircuit(process.nmos, "--nmos");
  cards.pmos_is_subcircuit = scan.is_subcircuit(process.pmos, "--pmos");
  cards.unit_um = scan.scale * 1e6;
  return cards;
}

}  // namespace sortscape
