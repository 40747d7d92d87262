#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace sortscape {

/// The number that all of `text` spells, as std::from_chars reads it.
template <typename Number, typename... Base>
std::optional<Number> read_whole_text(std::string_view text, Base... base) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace sortscape
