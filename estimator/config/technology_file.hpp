#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/cells.hpp"
#include "model/error.hpp"
#include "model/technology.hpp"

namespace sortscape {

enum class Kind : std::uint8_t { Measured, Published, Scaled, Fitted, Assumed };
inline constexpr std::array<std::string_view, 5> kKindNames{"measured", "published", "scaled",
                                                            "fitted", "assumed"};

/// One row of the table of technology keys.
struct TechnologyKey {
  std::string_view name;  ///< dotted, as in the file: "logic.gate_area"
  std::string_view unit;  ///< the unit of the member; empty for a pure number
  double min;
  double max;
  double& (*member)(Technology&);
  std::string_view help;
  bool whole = false;  ///< takes whole numbers only
};

const std::vector<TechnologyKey>& technology_keys();

/// Null if there is no such key.
const TechnologyKey* find_technology_key(std::string_view name);

/// A value and where it comes from, in its key's unit.
struct TechnologyValue {
  double value = 0;
  Kind kind = Kind::Assumed;
  std::string source{};
  std::optional<std::array<double, 2>> range{};  ///< how low and how high it may really be
};

/// A technology file with all that it extends folded in.
struct TechnologyFile {
  std::string name{};
  std::string description{};
  std::map<std::string, TechnologyValue, std::less<>> values{};
  std::vector<std::filesystem::path> files{};  ///< those that were read
  std::shared_ptr<const MeasuredCells> measured{};
  std::vector<CheckedRange> checked{};  ///< as written; see config/checks.hpp for those that hold
};

/// A shipped name, or a path. An unknown name is an InputError with the key "tech".
TechnologyFile load_technology(const std::string& name_or_path);

/// The names in the shipped `tech` folder, sorted.
std::vector<std::string> shipped_technologies();

/// How a new file names its base: a shipped name stays, and a path holds from any folder.
std::string technology_reference(const std::string& name_or_path);

/// A self-contained file, and back, without loss. A `file` that holds only some of the values
/// gives a part, which may name what it `extends`.
std::string technology_toml(const TechnologyFile& file,
                            const std::vector<std::string>& extends = {});
TechnologyFile parse_technology(std::string_view toml, const std::string& file_name);

/// Reads a quantity such as "0.4 V" into the key's unit, and checks its range.
double parse_technology_value(const TechnologyKey& key, std::string_view text,
                              const Location& where);

/// The numbers alone. Pricing needs prepare() next.
Technology resolve(const TechnologyFile& file);

/// Throws an InputError that names the keys if values contradict each other.
void check_technology(const Technology& technology);

/// Checks `technology` and works out what follows from its values.
Technology prepare(Technology technology);

}  // namespace sortscape
