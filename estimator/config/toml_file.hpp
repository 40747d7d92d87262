#pragma once

// Heavy: for source files only.
#include <toml++/toml.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"

namespace sortscape {

/// Reads a TOML file, within the size limit. Syntax errors become InputErrors.
toml::table read_toml(const std::filesystem::path& path);
toml::table parse_toml(std::string_view text, const std::string& file);

Location locate(const toml::node& node, const std::string& key);

/// Names the key and the nearest of `valid`.
[[noreturn]] void refuse_key(const Location& where, const std::vector<std::string>& valid);

/// `text` as a TOML string, quotes included.
std::string toml_string(std::string_view text);

}  // namespace sortscape
