#include "data/text.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "model/error.hpp"

namespace sortscape {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// The mark of UTF-32LE begins with that of UTF-16LE.
constexpr std::array<std::pair<std::string_view, const char*>, 5> kByteOrderMarks{{
    {kUtf8Mark, "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},
}};

// No-break, narrow no-break, ideographic, and the mark that joined files leave behind.
constexpr std::array kWideBlanks{"\u00A0"sv, "\u202F"sv, "\u3000"sv, kUtf8Mark};

/// A mark outranks the user's word, so that one config serves a folder of mixed files.
std::string choose_encoding(std::string_view bytes, const std::string& given) {
  for (const auto& [mark, name] : kByteOrderMarks) {
    if (bytes.starts_with(mark)) return name;
  }
  if (!given.empty()) return given;
  // In UTF-16, every second byte of a digit or a line end is zero.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 16 <= start.size()) return "UTF-8";
  if (zeros[1] > 4 * zeros[0]) return "UTF-16LE";
  return zeros[0] > 4 * zeros[1] ? "UTF-16BE" : "UTF-8";
}

Location line_after(std::string_view text, const std::string& file) {
  return {.file = file, .line = 1 + std::count(text.begin(), text.end(), '\n')};
}

std::string convert_to_utf8(std::string_view bytes, const std::string& encoding,
                            const std::string& file) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError({.key = "workload.encoding"},
                     quote(encoding) +
                         " is not an encoding; expected one that `iconv -l` lists, such as "
                         "\"windows-1252\", \"gbk\" or \"shift_jis\"");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 1 << 16> block{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t in_left = bytes.size();
  while (in_left > 0) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool stopped = iconv(opened, &in, &in_left, &out, &out_left) == std::string::npos;
    const bool failed = stopped && errno != E2BIG;
    text.append(block.data(), out);
    if (failed) throw InputError(line_after(text, file), fmt::format("is not {} text", encoding));
  }
  return text;
}

/// The bytes of the first character, or 0 if it is not UTF-8.
std::size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<std::uint32_t, 5> kLowest{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code < kLowest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

/// The bytes of the blank that `text` starts with, or ends with; 0 if there is none.
std::size_t blank_length(std::string_view text, bool at_end) {
  if (text.empty()) return 0;
  const char edge = at_end ? text.back() : text.front();
  if ((edge & 0x80) == 0) return edge == ' ' || (edge >= '\t' && edge <= '\r') ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (at_end ? text.ends_with(blank) : text.starts_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace

std::string_view view_text(std::string_view bytes, const std::string& encoding,
                           const std::string& file, std::string& storage) {
  if (const std::string chosen = choose_encoding(bytes, encoding); chosen != "UTF-8") {
    storage = convert_to_utf8(bytes, chosen, file);
    bytes = storage;
  }
  while (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
  if (bytes.ends_with('\x1A')) bytes.remove_suffix(1);  // the end-of-file mark of DOS
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& encoding,
                        const std::string& file) {
  std::string storage;
  std::string text(view_text(bytes, encoding, file, storage));
  bool in_comment = false;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == '#' || text[at] == '\n') in_comment = text[at] == '#';
    const std::size_t length = utf8_length(std::string_view(text).substr(at));
    if (length == 0 && !in_comment) {
      throw InputError(line_after(text.substr(0, at), file),
                       "has a character in a legacy code page; save the file as UTF-8");
    }
    if (length == 0) text[at] = '?';
    at += length;
  }
  return text;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string legible(std::string_view text) {
  std::string shown(text);
  if (!is_utf8(text)) {
    std::replace_if(
        shown.begin(), shown.end(), [](char byte) { return (byte & 0x80) != 0; }, '?');
  }
  return shown;
}

std::string quote_bytes(std::string_view text) { return quote(legible(text)); }

std::string_view trim(std::string_view text) {
  while (const std::size_t length = blank_length(text, false)) text.remove_prefix(length);
  while (const std::size_t length = blank_length(text, true)) text.remove_suffix(length);
  return text;
}

std::string tidy_blanks(std::string_view name) {
  std::string tidy;
  for (name = trim(name); !name.empty();) {
    const std::size_t blank = blank_length(name, false);
    if (blank == 0 || !tidy.ends_with(' ')) tidy += blank == 0 ? name[0] : ' ';
    name.remove_prefix(std::max<std::size_t>(blank, 1));
  }
  if (std::ranges::all_of(tidy, [](char letter) { return (letter & 0x80) == 0; })) return tidy;
  utf8proc_uint8_t* composed = nullptr;
  const auto size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(tidy.data()), std::ssize(tidy),
                   &composed, static_cast<utf8proc_option_t>(UTF8PROC_STABLE + UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(composed, std::free);
  return size < 0 ? tidy : std::string(composed, composed + size);
}

std::string fold_name(std::string_view name) {
  std::string folded = tidy_blanks(name);
  for (char& letter : folded) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return folded;
}

}  // namespace sortscape
