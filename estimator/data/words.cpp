#include "data/number_file.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

/// The bytes of the separator that `text` starts with; 0 if it starts with a letter or a digit.
std::size_t separator_length(std::string_view text) {
  // U+2000 to U+207F and U+3000 to U+303F: dashes, curly quotes, wide blanks and stops.
  for (const std::string_view block : {"\xE2\x80", "\xE2\x81", "\xE3\x80"}) {
    if (text.starts_with(block)) return std::min<std::size_t>(3, text.size());
  }
  if (text.starts_with("\u00A0")) return 2;
  return (text[0] & 0x80) != 0 || is_digit(text[0]) || is_letter(text[0]) ? 0 : 1;
}

/// Empty at the end of the text.
std::string_view take_word(std::string_view& text) {
  while (!text.empty() && separator_length(text) > 0) text.remove_prefix(separator_length(text));
  std::size_t length = 0;
  while (length < text.size() && separator_length(text.substr(length)) == 0) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

std::vector<std::uint64_t> rank_by_count(const std::vector<std::uint64_t>& counts) {
  std::vector<std::size_t> order(counts.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return counts[left] > counts[right];
  });
  std::vector<std::uint64_t> ranks(counts.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  return ranks;
}

}  // namespace

Input count_words(std::string_view bytes, const Workload& workload, const std::string& file) {
  std::string storage;
  std::string_view text = require_text(bytes, workload, file, storage);
  const Location where{.file = file};
  if (!is_utf8(text)) throw InputError(where, name_encoding());
  const bool wants_counts = workload.emit == "counts";
  std::unordered_map<std::string, std::size_t> known;
  std::vector<std::uint64_t> counts;
  std::vector<std::uint64_t> keys;
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    const auto [entry, is_new] = known.try_emplace(fold_name(word), counts.size());
    if (is_new) counts.push_back(0);
    ++counts[entry->second];
    if (!wants_counts) keys.push_back(entry->second);
    check_count(std::max(keys.size(), counts.size()), where);
  }
  if (counts.empty()) throw InputError(where, "holds no words");
  if (wants_counts) return {kCountFormat, std::move(counts)};
  const std::vector<std::uint64_t> ranks = rank_by_count(counts);
  for (std::uint64_t& key : keys) key = ranks[key];
  return {kCountFormat, std::move(keys)};
}

}  // namespace sortscape
