// Puts the files of assets/ and the stored summary together into one page.
#include <array>

#include "io/shipped.hpp"
#include "report/svg/canvas.hpp"
#include "report/sweep/parts.hpp"

namespace sortscape {
namespace {

/// Each after those that it imports from.
constexpr std::array kPageModules{
    "dom",     "format",  "data",   "colours", "axes",        "answer",   "filters", "layers",
    "scatter", "ranking", "detail", "effects", "uncertainty", "overview", "map",     "main"};

/// The modules as one: they share a scope, so the imports at the head of each fall away.
void append_script(std::string& page) {
  for (const char* name : kPageModules) {
    const std::string_view module = asset("report/" + std::string(name) + ".js");
    const std::size_t last_import = module.rfind("\nimport ");
    page += last_import == std::string_view::npos
                ? module
                : module.substr(module.find(';', last_import) + 1);
  }
}

/// Without a "<", no text in the JSON can end its script element.
void append_script_data(std::string& page, std::string_view json) {
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    page.append(json.substr(0, at)).append("\\u003c");
    json.remove_prefix(at + 1);
  }
  page += json;
}

}  // namespace

std::string report_page(std::string_view title, std::string_view stored_json, std::string_view maps,
                        bool searched) {
  std::string page;
  page.reserve(stored_json.size() + 300'000);
  std::string_view rest = asset("report/page.html");
  const auto copy_up_to = [&](std::string_view slot) -> std::string& {
    const std::size_t at = rest.find(slot);
    page += rest.substr(0, at);
    rest = rest.substr(at).substr(slot.size());
    return page;
  };
  copy_up_to("{{title}}") += svg::escape_markup(title);
  copy_up_to("{{style}}") += asset("report/page.css");
  copy_up_to("{{map}}") += searched ? maps : "";
  copy_up_to("{{maps}}");
  if (!maps.empty() && !searched)
    page.append("<section id=\"maps\"><h2>Who wins where</h2>\n").append(maps).append("</section>");
  append_script_data(copy_up_to("{{data}}"), stored_json);
  copy_up_to("{{chart}}") += asset("report/chart.js");
  append_script(copy_up_to("{{script}}"));
  page += rest;
  return page;
}

}  // namespace sortscape
