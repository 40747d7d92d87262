#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

using TableRow = std::vector<std::string>;

/// Without control characters, so that a name from a user's file cannot move the cursor.
std::string printable(std::string text);

/// Columns padded for a terminal. `alignment` has an 'l' or an 'r' for each column.
std::string text_table(const std::vector<TableRow>& rows, std::string_view alignment,
                       std::string_view indent = "  ");

/// Four significant digits, without an exponent where that stays short.
std::string significant(double value);

/// Two significant digits, or up to four before the point.
std::string rounded(double value);

/// "3.5 hours"
std::string duration_text(double seconds);

}  // namespace sortscape
