#include "report/graphviz.hpp"

#include <fmt/format.h>
#include <gvc.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <stdexcept>

#include "io/files.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

/// Graphviz's own 96 dots an inch look coarse in print.
constexpr const char* kPngDotsPerInch = "144";
/// A larger drawing is scaled down, as its bitmap would take gigabytes.
constexpr const char* kPngMostInches = "110,110";

bool is_control_character(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

[[noreturn]] void throw_graphviz_error(const std::string& action) {
  const std::unique_ptr<char, decltype(&std::free)> reason(aglasterr(), std::free);
  throw std::runtime_error(
      fmt::format("Graphviz could not {}: {}", action, reason ? reason.get() : "no reason given"));
}

void set_graph_default(Agraph_t* graph, std::string name, std::string value) {
  if (agget(graph, name.data()) == nullptr) agattr(graph, AGRAPH, name.data(), value.data());
}

/// So that the same graph gives the same bytes. Spaces keep the file's offsets true.
std::string without_pdf_date(std::string pdf) {
  const std::size_t first = pdf.rfind("/CreationDate (");
  const std::size_t last = pdf.find(')', first);
  if (last != std::string::npos) std::fill(&pdf[first], &pdf[last + 1], ' ');
  return pdf;
}

/// Only declared, to name the type of gvRenderData's last argument: `unsigned` up to Graphviz 12,
/// and `size_t` from 13.
template <typename Size>
Size rendered_size(int (*render)(GVC_t*, Agraph_t*, const char*, char**, Size*));

std::string render_dot(const std::string& dot, const std::string& format) {
  // Graphviz keeps global state, and loads its plugins once for each context.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  static GVC_t* const context = gvContext();
  agseterr(AGMAX);  // keeps its messages off standard error

  const auto close = [](Agraph_t* graph) {
    gvFreeLayout(context, graph);
    agclose(graph);
  };
  const std::unique_ptr<Agraph_t, decltype(close)> graph(agmemread(dot.c_str()), close);
  if (!graph) throw_graphviz_error("read the graph");
  set_graph_default(graph.get(), "margin", "0");  // a PDF would get half an inch
  if (format == "png") {
    set_graph_default(graph.get(), "dpi", kPngDotsPerInch);
    set_graph_default(graph.get(), "size", kPngMostInches);
  }
  if (gvLayout(context, graph.get(), "dot") != 0) throw_graphviz_error("lay out the graph");
  char* bytes = nullptr;
  decltype(rendered_size(gvRenderData)) size = 0;
  const int status = gvRenderData(context, graph.get(), format.c_str(), &bytes, &size);
  const std::unique_ptr<char, decltype(&gvFreeRenderData)> owner(bytes, gvFreeRenderData);
  if (status != 0 || size == 0) throw_graphviz_error("write " + format);
  return format == "pdf" ? without_pdf_date({bytes, size}) : std::string(bytes, size);
}

}  // namespace

std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    if (c == '\n') {
      quoted += "\\n";
    } else if (c == '&') {
      quoted += "&amp;";  // Graphviz reads entities in plain labels too
    } else {
      quoted += is_control_character(c) ? ' ' : c;
    }
  }
  return quoted + '"';
}

std::string dot_html(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("&<>\"\\").find(c) != std::string_view::npos) {
      // Even here a backslash would start an escape such as \N, the node's name.
      escaped += c == '\\' ? "\\\\" : fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += is_control_character(c) ? ' ' : c;
    }
  }
  return escaped;
}

std::string picture_format(const std::filesystem::path& file) {
  std::string extension = file.extension();
  std::transform(extension.begin(), extension.end(), extension.begin(),
                 [](unsigned char c) { return std::tolower(c); });
  for (const char* known : {".dot", ".svg", ".png", ".pdf"}) {
    if (extension == known) return extension.substr(1);
  }
  throw InputError({.file = file}, "a picture's name must end in .dot, .svg, .png or .pdf");
}

std::string draw_graph(const std::string& dot, const std::string& format) {
  return format == "dot" ? dot : render_dot(dot, format);
}

}  // namespace sortscape

#ifdef __SANITIZE_ADDRESS__
/// Graphviz and its font libraries never free their caches.
extern "C" [[gnu::visibility("default")]] const char* __lsan_default_suppressions() {
  return "leak:libgvc\nleak:libcgraph\nleak:libfontconfig\nleak:libpango\nleak:libglib\n";
}
#endif
