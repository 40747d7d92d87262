#include "config/technology_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "circuits/derive.hpp"
#include "circuits/logic.hpp"
#include "config/checks.hpp"
#include "config/measured_table.hpp"
#include "config/rescale.hpp"
#include "config/toml_file.hpp"
#include "config/units.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t kTechnologySchema = 1;

double technology_number(const toml::node& node, const TechnologyKey& key,
                         const std::string& name) {
  if (const auto text = node.value_exact<std::string>())
    return parse_technology_value(key, *text, locate(node, name));
  const auto number = node.is_number() ? node.value<double>() : std::nullopt;
  if (!number) throw InputError(locate(node, name), "expected a number, or a quantity in quotes");
  return parse_technology_value(key, quantity_text(*number, ""), locate(node, name));
}

Kind technology_kind(const toml::node& node, const std::string& name) {
  const std::string text = toml_text_at(node, name);
  const auto* found = std::find(kKindNames.begin(), kKindNames.end(), text);
  if (found == kKindNames.end()) {
    throw InputError(locate(node, name), fmt::format("expected one of {}; found {}",
                                                     fmt::join(kKindNames, ", "), quote(text)));
  }
  return static_cast<Kind>(found - kKindNames.begin());
}

std::array<double, 2> technology_range(const toml::node& node, const TechnologyKey& key,
                                       double value) {
  const std::string name = fmt::format("{}.range", key.name);
  const toml::array* ends = node.as_array();
  if (ends == nullptr || ends->size() != 2)
    throw InputError(locate(node, name), "expected [low, high]");
  const std::array range{technology_number((*ends)[0], key, name),
                         technology_number((*ends)[1], key, name)};
  if (value < range[0] || value > range[1]) {
    throw InputError(locate(node, name), fmt::format("expected [low, high] around the value, {}",
                                                     quantity_text(value, key.unit)));
  }
  return range;
}

TechnologyValue technology_entry(const toml::node& node, const TechnologyKey& key) {
  const std::string name(key.name);
  const std::string form = fmt::format(
      R"(expected {{ value = "{}", kind = "assumed", source = "where it comes from" }})",
      quantity_text(1, key.unit));
  const toml::table* fields = node.as_table();
  if (fields == nullptr) throw InputError(locate(node, name), form);
  const std::vector<std::string> valid{name + ".value", name + ".kind", name + ".source",
                                       name + ".range"};
  for (const auto& [field, child] : *fields) {
    const std::string dotted = fmt::format("{}.{}", name, field.str());
    if (std::count(valid.begin(), valid.end(), dotted) == 0)
      refuse_key(locate(child, dotted), valid);
  }
  const auto required = [&](const char* field) -> const toml::node& {
    if (const toml::node* child = fields->get(field)) return *child;
    throw InputError(locate(node, name), fmt::format("has no {}; {}", field, form));
  };
  TechnologyValue entry{.value = technology_number(required("value"), key, name),
                        .kind = technology_kind(required("kind"), name + ".kind"),
                        .source = toml_text_at(required("source"), name + ".source")};
  if (const toml::node* range = fields->get("range"))
    entry.range = technology_range(*range, key, entry.value);
  return entry;
}

[[noreturn]] void refuse_technology_key(const toml::node& node, const std::string& name) {
  std::vector<std::string> valid{"schema", "name", "description", "extends", "measured", "checked"};
  for (const TechnologyKey& key : technology_keys()) {
    valid.emplace_back(key.name);
    const std::string_view group = key.name.substr(0, key.name.rfind('.'));
    if (node.is_table() && group != name) valid.emplace_back(group);
  }
  refuse_key(locate(node, name), valid);
}

/// Reads the value, or the table of values, that `name` stands for.
void read_technology_values(const toml::node& node, const std::string& name, TechnologyFile& file) {
  if (const TechnologyKey* key = find_technology_key(name)) {
    file.values[name] = technology_entry(node, *key);
    return;
  }
  const auto& keys = technology_keys();
  const bool is_group = std::any_of(keys.begin(), keys.end(), [&](const TechnologyKey& key) {
    return key.name.starts_with(name + ".");
  });
  if (!is_group || !node.is_table()) refuse_technology_key(node, name);
  for (const auto& [child_name, child] : *node.as_table()) {
    read_technology_values(child, fmt::format("{}.{}", name, child_name.str()), file);
  }
}

fs::path find_technology(const std::string& name, const fs::path& folder, const Location& where) {
  std::error_code unknown;
  for (const fs::path& path : {shipped_folder() / "tech" / (name + ".toml"), folder / name}) {
    if (fs::is_regular_file(path, unknown)) return path;
  }
  if (fs::path shipped = find_input(name); shipped != name) return shipped;
  const std::vector<std::string> names = shipped_technologies();
  throw InputError(
      where,
      fmt::format("{} is neither a file nor a shipped technology ({}); the nearest name is {}",
                  quote(name), fmt::join(names, ", "), nearest(name, names)));
}

/// Folds files into one TechnologyFile: first what a file extends, in order, then its own values.
class TechnologyReader {
 public:
  void read(const fs::path& path, const Location& named_at) {
    const fs::path identity = fs::weakly_canonical(path);
    if (std::count(open_.begin(), open_.end(), identity) > 0) {
      throw InputError(named_at, fmt::format("goes in a circle, back to {}", identity.string()));
    }
    // A second reading of a shared base would undo what the files in between changed.
    if (std::count(file_.files.begin(), file_.files.end(), identity) > 0) return;
    file_.files.push_back(identity);
    open_.push_back(identity);
    fold(read_toml(path), path);
    open_.pop_back();
  }

  void fold(const toml::table& table, const fs::path& path) {
    if (const toml::node* schema = table.get("schema");
        schema != nullptr && schema->value_exact<std::int64_t>() != kTechnologySchema) {
      throw InputError(locate(*schema, "schema"),
                       fmt::format("this version reads schema {}", kTechnologySchema));
    }
    if (const toml::node* bases = table.get("extends")) extend(*bases, path.parent_path());
    file_.name = path.stem();
    file_.description.clear();
    TechnologyFile own;
    for (const auto& [key, node] : table) {
      const std::string name(key.str());
      if (name == "name") {
        file_.name = toml_text_at(node, name);
      } else if (name == "description") {
        file_.description = toml_text_at(node, name);
      } else if (name == "measured") {
        file_.measured = read_measured_table(node);
      } else if (name == "checked") {
        for (const CheckedRange& range : read_checked_tables(node)) add_range(file_.checked, range);
      } else if (name != "schema" && name != "extends") {
        read_technology_values(node, name, own);
      }
    }
    change(own.values, table, path);
  }

  TechnologyFile finish(const std::string& file_name) {
    const auto& defaults = default_values();
    file_.values.insert(defaults.begin(), defaults.end());
    std::vector<std::string_view> missing;
    for (const TechnologyKey& key : technology_keys()) {
      if (!file_.values.contains(key.name)) missing.push_back(key.name);
    }
    if (!missing.empty()) {
      throw InputError({.file = file_name},
                       fmt::format("missing {}; give them, or inherit them with extends = \"NAME\"",
                                   fmt::join(missing, ", ")));
    }
    try {
      check_technology(resolve(file_));
    } catch (const InputError& error) {
      throw InputError({.file = file_name, .key = error.where().key}, error.problem());
    }
    return file_;
  }

 private:
  /// The values of `tech/parts/defaults`, which stand in for keys that a file does not give.
  static const decltype(TechnologyFile::values)& default_values() {
    static const auto values = [] {
      std::set<fs::path> paths;
      for (const auto& entry : fs::directory_iterator(shipped_folder() / "tech/parts/defaults")) {
        if (entry.path().extension() == ".toml") paths.insert(entry.path());
      }
      TechnologyReader reader;
      for (const fs::path& path : paths) reader.read(path, {});
      return reader.file_.values;
    }();
    return values;
  }

  void change(const TechnologyValues& own, const toml::table& table, const fs::path& path) try {
    // Coefficients are fitted together. A set from before these three existed includes their share.
    if (own.contains("structure.gate_area") && own.contains("structure.gate_energy") &&
        own.contains("structure.tree_delay")) {
      for (const char* key : {"structure.row_area", "structure.chain_area", "structure.port_delay"})
        file_.values.erase(key);
    }
    if (rescales(file_.values, own))
      file_.values.insert(default_values().begin(), default_values().end());
    change_values(file_.values, own);
  } catch (const InputError& error) {
    const std::string key = error.where().key.substr(error.where().key.find('.') + 1);
    const toml::node* node = table.at_path(key).node();
    throw InputError(node != nullptr ? locate(*node, key) : Location{path, 0, key},
                     error.problem());
  }

  void extend(const toml::node& bases, const fs::path& folder) {
    if (const toml::array* list = bases.as_array()) {
      for (const toml::node& base : *list) extend(base, folder);
      return;
    }
    const Location where = locate(bases, "extends");
    read(find_technology(toml_text_at(bases, "extends"), folder, where), where);
  }

  TechnologyFile file_;
  std::vector<fs::path> open_;
};

std::string technology_line(const TechnologyKey& key, const TechnologyValue& entry) {
  const auto number = [&](double value) {
    const std::string text = quantity_text(value, key.unit);
    return key.unit.empty() ? text : toml_string(text);
  };
  const std::string range =
      entry.range
          ? fmt::format("range = [{}, {}], ", number((*entry.range)[0]), number((*entry.range)[1]))
          : "";
  return fmt::format("{} = {{ value = {}, {}kind = \"{}\", source = {} }}\n", key.name,
                     number(entry.value), range, kKindNames[static_cast<int>(entry.kind)],
                     toml_string(entry.source));
}

}  // namespace

std::vector<std::string> shipped_technologies() {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(shipped_folder() / "tech")) {
    if (entry.path().extension() == ".toml") names.push_back(entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

TechnologyFile load_technology(const std::string& name_or_path) {
  const Location where{.key = "tech"};
  const fs::path path = find_technology(name_or_path, {}, where);
  TechnologyReader reader;
  reader.read(path, where);
  return reader.finish(path);
}

std::string technology_reference(const std::string& name_or_path) {
  const std::vector<std::string> shipped = shipped_technologies();
  if (std::count(shipped.begin(), shipped.end(), name_or_path) > 0) return name_or_path;
  return fs::absolute(load_technology(name_or_path).files.front());
}

TechnologyFile parse_technology(std::string_view toml, const std::string& file_name) {
  TechnologyReader reader;
  reader.fold(parse_toml(toml, file_name), file_name);
  return reader.finish(file_name);
}

std::string technology_toml(const TechnologyFile& file, const std::vector<std::string>& extends) {
  std::string text = fmt::format("schema = {}\n", kTechnologySchema);
  if (!file.name.empty()) text += fmt::format("name = {}\n", toml_string(file.name));
  if (!file.description.empty())
    text += fmt::format("description = {}\n", toml_string(file.description));
  std::vector<std::string> bases(extends.size());
  std::transform(extends.begin(), extends.end(), bases.begin(), toml_string);
  if (!bases.empty()) text += fmt::format("extends = [{}]\n", fmt::join(bases, ", "));
  text += "\n";
  for (const TechnologyKey& key : technology_keys()) {
    const auto found = file.values.find(key.name);
    if (found != file.values.end()) text += technology_line(key, found->second);
  }
  text += checked_tables_toml(file.checked);
  return file.measured ? text + measured_table_toml(*file.measured) : text;
}

Technology prepare(Technology technology) {
  check_technology(technology);
  technology.logic.placed = placement(technology.logic);
  derive(technology);
  return technology;
}

}  // namespace sortscape
