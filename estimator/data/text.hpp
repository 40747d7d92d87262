#pragma once

#include <string>
#include <string_view>

namespace sortscape {

/// `bytes` as UTF-8 without a byte-order mark. `encoding` is a name that iconv knows; if it is
/// empty, a mark or the shape of UTF-16 decides, and otherwise the text must be UTF-8 outside its
/// `#` comments.
std::string decode_text(std::string_view bytes, const std::string& encoding,
                        const std::string& file);

/// As `decode_text`, but an unknown code page is left as it is, since digits and delimiters read
/// the same in all of them. The result views `bytes`, or `storage` if they had to be converted.
std::string_view view_text(std::string_view bytes, const std::string& encoding,
                           const std::string& file, std::string& storage);

bool is_utf8(std::string_view text);

/// What to tell the user when text that matters is not UTF-8.
inline std::string name_encoding(const std::string& setting = "workload.encoding") {
  return "it is not UTF-8; name its code page in " + setting +
         R"(, such as "windows-1252" or "gbk")";
}

/// `text` if it is UTF-8; otherwise with "?" for each byte that is not ASCII.
std::string legible(std::string_view text);

/// As `quote`, for text that may not be UTF-8.
std::string quote_bytes(std::string_view text);

/// Without the blanks at either end, no-break spaces included.
std::string_view trim(std::string_view text);

/// Trimmed, with each run of blanks as one space, and with its accents composed (NFC).
std::string tidy_blanks(std::string_view name);

/// A name as people compare names: tidied, and with A to Z in lower case.
std::string fold_name(std::string_view name);

}  // namespace sortscape
