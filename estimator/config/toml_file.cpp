#include "config/toml_file.hpp"

#include <fmt/core.h>

#include "data/text.hpp"
#include "io/files.hpp"
#include "model/limits.hpp"

namespace sortscape {

toml::table read_toml(const std::filesystem::path& path) {
  return parse_toml(decode_text(read_file(path, kMaxTomlBytes), "", path.string()), path.string());
}

toml::table parse_toml(std::string_view text, const std::string& file) {
  try {
    return toml::parse(text, std::string_view(file));
  } catch (const toml::parse_error& error) {
    throw InputError({.file = file, .line = error.source().begin.line},
                     fmt::format("not valid TOML: {}", error.description()));
  }
}

Location locate(const toml::node& node, const std::string& key) {
  const toml::source_region& source = node.source();
  return {.file = source.path ? *source.path : "", .line = source.begin.line, .key = key};
}

void refuse_key(const Location& where, const std::vector<std::string>& valid) {
  throw InputError(where, "unknown key; the nearest valid one is " + nearest(where.key, valid));
}

std::string toml_string(std::string_view text) {
  std::string out = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (letter == '"' || letter == '\\') out += '\\';
    out += byte < 0x20 || byte == 0x7F ? fmt::format("\\u{:04X}", byte) : std::string(1, letter);
  }
  return out + "\"";
}

}  // namespace sortscape
