#include "config/toml_file.hpp"

#include <fmt/format.h>

#include "data/text.hpp"
#include "io/gzip.hpp"
#include "model/numbers.hpp"

namespace sortscape {

namespace {

constexpr int kMostKeyParts = 16;

/// The parser recurses on each part of a dotted key, with no limit of its own.
void refuse_deep_keys(std::string_view text, const std::string& file) {
  std::int64_t line = 1;
  int dots = 0;
  char closer = 0;  // of the string or comment that we are in
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '\n') {
      ++line;
      dots = 0;
      closer = 0;
    } else if (closer != 0) {
      if (letter == closer) closer = 0;
      if (letter == '\\' && closer == '"') ++at;
    } else if (letter == '"' || letter == '\'' || letter == '#') {
      closer = letter == '#' ? '\n' : letter;
    } else if (letter == ',' || letter == '=') {
      dots = 0;
    } else if (letter == '.' && ++dots == kMostKeyParts) {
      throw InputError({.file = file, .line = line},
                       fmt::format("a key has more than {} parts", kMostKeyParts));
    }
  }
}

}  // namespace

toml::table read_toml(const std::filesystem::path& path) {
  return decode_toml(read_inflated(path, kMaxTomlBytes), path);
}

toml::table decode_toml(const std::string& bytes, const std::string& file) {
  if (bytes.size() > kMaxTomlBytes)
    throw InputError({.file = file},
                     fmt::format("is larger than the limit of {} MiB", kMaxTomlBytes >> 20));
  return parse_toml(decode_text(bytes, "", file), file);
}

toml::table parse_toml(std::string_view text, const std::string& file) {
  refuse_deep_keys(text, file);
  try {
    return toml::parse(text, std::string_view(file));
  } catch (const toml::parse_error& error) {
    const bool too_large = error.description().find("not representable") != std::string_view::npos;
    throw InputError({.file = file, .line = error.source().begin.line},
                     fmt::format("not valid TOML: {}{}", error.description(),
                                 too_large ? "; write the number in quotes" : ""));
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
  const bool is_unicode = is_utf8(text);
  std::string out = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >= 0x80 && !is_unicode) {
      out += fmt::format("\\uF7{:02X}", byte);
      continue;
    }
    if (letter == '"' || letter == '\\') out += '\\';
    out += byte < 0x20 || byte == 0x7F ? fmt::format("\\u{:04X}", byte) : std::string(1, letter);
  }
  return out + "\"";
}

std::string with_raw_bytes(std::string_view text) {
  std::string bytes;
  for (; !text.empty(); text.remove_prefix(1)) {
    const bool stands_in =
        text.size() > 2 && (text.starts_with("\xEF\x9E") || text.starts_with("\xEF\x9F"));
    bytes += stands_in ? static_cast<char>((text[1] & 3) << 6 | (text[2] & 0x3F)) : text[0];
    if (stands_in) text.remove_prefix(2);
  }
  return bytes;
}

std::string toml_text_at(const toml::node& node, const std::string& key) {
  const auto text = node.value_exact<std::string>();
  if (!text || text->empty()) throw InputError(locate(node, key), "expected some text in quotes");
  return *text;
}

}  // namespace sortscape
