#include "report/reference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace sortscape {
namespace {

constexpr std::array<std::pair<const char*, std::string NamedHelp::*>, 4> kHelpFields{
    {{"Meaning", &NamedHelp::help},
     {"Values", &NamedHelp::values},
     {"Default", &NamedHelp::fallback},
     {"For", &NamedHelp::needs}}};

std::string table_field(std::string_view text) {
  std::string escaped = " ";
  for (const char letter : text) {
    if (letter == '|' || letter == '*' || letter == '<') escaped += '\\';
    escaped += letter;
  }
  return escaped + " |";
}

}  // namespace

std::string reference_text(const std::vector<HelpSection>& sections) {
  std::string text;
  for (const auto& [title, names] : sections) {
    text += fmt::format("{}{}\n", text.empty() ? "" : "\n", title);
    for (const NamedHelp& named : names) {
      text += fmt::format("  {:<28} {}\n", named.name, named.help);
      std::string more;
      for (const auto& [label, field] : std::span(kHelpFields).subspan(1)) {
        if (!(named.*field).empty()) more += fmt::format(" {}: {}.", label, named.*field);
      }
      if (!more.empty()) text += fmt::format("  {:<28}{}\n", "", more);
    }
  }
  return text;
}

std::string reference_markdown(const std::vector<HelpSection>& sections) {
  std::string text =
      "# Reference\n\nWritten by `sortscape keys --format markdown`. A command's options are in "
      "its `--help`.\n";
  for (const HelpSection& section : sections) {
    std::string head = "| Name |";
    std::string rule = "|---|";
    std::vector<std::string> rows;
    rows.reserve(section.names.size());
    for (const NamedHelp& named : section.names)
      rows.push_back(fmt::format("| `{}` |", named.name));
    for (const auto& [label, field] : kHelpFields) {
      if (std::ranges::all_of(section.names, &std::string::empty, field)) continue;
      head += table_field(label);
      rule += "---|";
      for (std::size_t i = 0; i < rows.size(); ++i) rows[i] += table_field(section.names[i].*field);
    }
    text += fmt::format("\n## {}\n\n{}\n{}\n", section.title, head, rule);
    for (const std::string& row : rows) text += row + "\n";
  }
  return text;
}

}  // namespace sortscape
