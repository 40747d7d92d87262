#include "report/tree_marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "report/graphviz.hpp"

namespace sortscape {
namespace {

constexpr std::array<TreeMark, kTreeMarkCount> kTreeMarks{{
    {0, "01", "read once", "black"},
    {0, "01 ×3", "read 3 times", "#C44E00"},
    {0, "01", "skipped", "#949494"},
    {0, "01", "skipped, or not yet read", "#949494"},
    {0, "0…(20)", "a run of 20 digits", "black"},
    {0, "01", "read or valid in this cycle", "black", nullptr, "#F7EE7A"},
    {1, "col", "branch, not recorded", "black", "#777777", "white", "rounded"},
    {1, "col", "recorded", "black", "#0072B2", "white", "rounded"},
    {1, "col", "recorded and reloaded", "black", "#0072B2", "#CDE7F7", "rounded"},
    {1, "col", "reloaded, also dropped", "black", "#C44E00", "#CDE7F7", "rounded"},
    {1, "col", "dropped from a full LIFO", "black", "#C44E00", "#FBE0CC", "rounded"},
    {2, "7", "output after the last column", "black", "#444444"},
    {2, "7", "output early: last number", "black", "#007A59", "#D0EFE3"},
    {2, "7 ×2", "repeated number", "black", "#A8517F", "#F4DEEA"},
    {2, "7", "not yet output", "#707070", "#BBBBBB"},
    {2, "…", "not drawn", "#707070", "#999999", "white", "dashed"},
}};
constexpr int kLegendColumns = 3;

}  // namespace

const TreeMark& tree_mark(TreeMarkName name) { return kTreeMarks[name]; }

std::string label_table(const std::string& attributes, const std::string& rows) {
  return fmt::format(R"(<TABLE {} CELLBORDER="0" CELLSPACING="0">{}</TABLE>)", attributes, rows);
}

std::string label_row(const std::string& cells) { return "<TR>" + cells + "</TR>"; }

std::string label_cell(const std::string& text, int size, const char* ink,
                       const std::string& attributes, bool bold) {
  return fmt::format(R"(<TD {}><FONT POINT-SIZE="{}" COLOR="{}">{}</FONT></TD>)", attributes, size,
                     ink, bold ? "<B>" + dot_html(text) + "</B>" : dot_html(text));
}

std::string box_attributes(const TreeMark& mark) {
  return fmt::format(R"({} BGCOLOR="{}"{})",
                     mark.border ? fmt::format(R"(COLOR="{}")", mark.border) : kNoBorder, mark.fill,
                     mark.style ? fmt::format(R"( STYLE="{}")", mark.style) : "");
}

std::string tree_legend(const TreeMarkSet& used) {
  std::array<std::vector<std::string>, kLegendColumns> columns;
  std::size_t lines = 0;
  for (int name = 0; name < kTreeMarkCount; ++name) {
    if (!used[name]) continue;
    const TreeMark& mark = kTreeMarks[name];
    const std::string sample =
        label_table(box_attributes(mark) + R"( CELLPADDING="1")",
                    label_row(label_cell(mark.sample, 9, mark.ink, R"(WIDTH="32")")));
    columns[mark.legend_column].push_back(
        "<TD>" + sample + "</TD>" +
        label_cell(mark.meaning + std::string("  "), 9, "#333333", kAlignLeft));
    lines = std::max(lines, columns[mark.legend_column].size());
  }
  std::string rows;
  for (std::size_t line = 0; line < lines; ++line) {
    std::string cells;
    for (const std::vector<std::string>& column : columns) {
      if (!column.empty()) cells += line < column.size() ? column[line] : "<TD></TD><TD></TD>";
    }
    rows += label_row(cells);
  }
  return label_table(R"(COLOR="#CCCCCC" CELLPADDING="3")", rows);
}

}  // namespace sortscape
