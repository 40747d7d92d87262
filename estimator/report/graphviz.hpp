#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace sortscape {

/// `text` as a DOT string, with its quotes, that is drawn as written. A newline breaks the line.
std::string dot_string(std::string_view text);

/// `text` for use inside an HTML-like label.
std::string dot_html(std::string_view text);

/// "dot", "svg", "png" or "pdf", from the file's extension. Any other is an InputError.
std::string picture_format(const std::filesystem::path& file);

/// The graph as the bytes of a file of that format. It is laid out by `dot`, unless its `layout`
/// attribute names another engine.
std::string draw_graph(const std::string& dot, const std::string& format);

}  // namespace sortscape
