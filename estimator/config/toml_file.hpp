// Heavy: for source files only.
#pragma once

#include <toml++/toml.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/checks.hpp"
#include "model/error.hpp"

namespace sortscape {

/// Reads a TOML file, within the size limit. Syntax errors become InputErrors.
toml::table read_toml(const std::filesystem::path& path);
toml::table decode_toml(const std::string& bytes, const std::string& file);
/// Of text that is decoded already.
toml::table parse_toml(std::string_view text, const std::string& file);

Location locate(const toml::node& node, const std::string& key);

/// Names the key and the nearest of `valid`.
[[noreturn]] void refuse_key(const Location& where, const std::vector<std::string>& valid);

/// `text` as a TOML string, quotes included.
std::string toml_string(std::string_view text);

/// TOML holds only Unicode, so `toml_string` writes the bytes 80 to FF of any other text, such as a
/// file name in Latin-1, as the private characters U+F780 to U+F7FF. This turns them back.
std::string with_raw_bytes(std::string_view text);

/// Refuses anything but some text.
std::string toml_text_at(const toml::node& node, const std::string& key);

/// The `checked` entry of a technology file.
std::vector<CheckedRange> read_checked_tables(const toml::node& node);

}  // namespace sortscape
