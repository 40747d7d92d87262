#include "report/svg/canvas.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace sortscape::svg {
namespace {

std::string pixels(double value) { return fmt::format("{:g}", std::round(value * 10) / 10); }

std::string move_to(Position at) { return "M" + pixels(at.x) + " " + pixels(at.y); }

/// The outline of a marker, as path data relative to its centre.
std::string_view outline(Marker marker) {
  switch (marker) {
    case Marker::None:
      return "";
    case Marker::Dot:
      return "h.01";
    case Marker::Circle:
      return "m-3.5 0a3.5 3.5 0 1 0 0-.01z";
    case Marker::Triangle:
      return "m0-5.5 5 9h-10z";
    case Marker::Square:
      return "m-3.8-3.8h7.6v7.6h-7.6z";
    case Marker::Diamond:
      return "m0-5.5 5.5 5.5-5.5 5.5-5.5-5.5z";
    case Marker::Star:
      return "m0-8 2 5.3 5.6.2-4.4 3.6 1.5 5.4-4.7-3.1-4.7 3.1 1.5-5.4-4.4-3.6 5.6-.2z";
    case Marker::Plus:
      return "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z";
    case Marker::Cross:
      return "m0-3 3-3 3 3-3 3 3 3-3 3-3-3-3 3-3-3 3-3-3-3 3-3z";
    case Marker::Neighbourhood:
      return "m-8 0a8 8 0 1 0 0-.01z";
  }
  return "";
}

std::string marker_paint(Marker marker, std::string_view colour) {
  if (marker == Marker::Dot) {
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="4" stroke-linecap="round")",
                       colour);
  }
  if (marker == Marker::Neighbourhood)
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="2")", colour);
  return fmt::format(R"(fill="{}" stroke="{}" stroke-width=".6")", colour,
                     colour == kInk ? "#fff" : kInk);
}

/// In ems. A UTF-8 character is counted at its first byte; from U+3000 on, most are full width.
double byte_width(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if (code >= 0xe3) return 1;
  if (code >= 0x80) return code >= 0xc0 ? 0.6 : 0;
  if (std::string_view(" .,:;'!|()[]/-fijlrt").find(byte) != std::string_view::npos) return 0.31;
  if (std::string_view("mwMW%@").find(byte) != std::string_view::npos) return 0.87;
  return byte >= 'A' && byte <= 'Z' ? 0.69 : 0.56;
}

}  // namespace

void Canvas::text(Position at, std::string_view words, const TextStyle& style) {
  if (words.empty()) return;
  body_ += fmt::format(R"(<text x="{}" y="{}")", pixels(at.x), pixels(at.y));
  if (style.anchor != Anchor::Start) {
    body_ += style.anchor == Anchor::End ? R"( text-anchor="end")" : R"( text-anchor="middle")";
  }
  if (style.size != kTextSize) body_ += fmt::format(R"( font-size="{:g}")", style.size);
  if (style.colour != kInk) body_ += fmt::format(R"( fill="{}")", style.colour);
  if (style.bold) body_ += R"( font-weight="bold")";
  if (style.angle != 0) {
    body_ +=
        fmt::format(" transform=\"rotate({} {} {})\"", style.angle, pixels(at.x), pixels(at.y));
  }
  body_ += ">" + escape_markup(words) + "</text>\n";
}

void Canvas::line(std::span<const Position> through, const Stroke& stroke) {
  if (through.size() < 2) return;
  body_ += "<path d=\"" + move_to(through.front());
  for (const Position& at : through.subspan(1)) body_ += " " + pixels(at.x) + " " + pixels(at.y);
  body_ += fmt::format(R"(" fill="none" stroke="{}")", stroke.colour);
  if (stroke.width != 1) body_ += fmt::format(R"( stroke-width="{:g}")", stroke.width);
  body_ += stroke.dashed ? " stroke-dasharray=\"4 3\"/>\n" : "/>\n";
}

void Canvas::line(Position from, Position to, const Stroke& stroke) {
  line(std::array{from, to}, stroke);
}

void Canvas::box(Position corner, Position opposite, std::string_view colour) {
  body_ += fmt::format("<path d=\"{}H{}V{}H{}z\" fill=\"{}\"/>\n", move_to(corner),
                       pixels(opposite.x), pixels(opposite.y), pixels(corner.x), colour);
}

void Canvas::spot(Position corner, Position opposite, std::string_view title) {
  body_ +=
      fmt::format(R"(<path class="spot" d="{}H{}V{}H{}z" fill-opacity="0"><title>{}</title></path>)"
                  "\n",
                  move_to(corner), pixels(opposite.x), pixels(opposite.y), pixels(corner.x),
                  escape_markup(title));
}

void Canvas::markers(std::span<const Position> places, Marker marker, std::string_view colour,
                     bool pale) {
  if (places.empty() || marker == Marker::None) return;
  constexpr double kCell = 3;
  std::set<std::pair<long, long>> taken;
  // Dots share one path. Other markers have one each, so that each outline covers those behind it.
  const std::string_view between = marker == Marker::Dot ? "" : "\"/><path d=\"";
  body_ += fmt::format(R"(<g {}{}><path d=")", marker_paint(marker, colour),
                       pale || marker == Marker::Dot ? R"( opacity=".45")" : "");
  for (const Position& at : places) {
    if (!taken.emplace(std::lround(at.x / kCell), std::lround(at.y / kCell)).second) continue;
    if (taken.size() > 1) body_ += between;
    body_ += move_to(at);
    body_ += outline(marker);
  }
  body_ += "\"/></g>\n";
}

double Canvas::heading(std::string_view title, std::string_view subtitle) {
  constexpr double kMargin = 14;
  constexpr double kBoldWidth = 16.5;  // bold at 15 px is about as wide as regular at this size
  title_ = title;
  double y = 6;
  if (!title.empty()) {
    y += 20;
    text({kMargin, y}, fit_text(title, width_ - 2 * kMargin, kBoldWidth),
         {.size = 15, .bold = true});
  }
  if (!subtitle.empty()) {
    y += 18;
    text({kMargin, y}, fit_text(subtitle, width_ - 2 * kMargin), {.colour = kMuted});
  }
  return y + 8;
}

std::string Canvas::finish(double height) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="Helvetica,Arial,'Liberation Sans',sans-serif" font-size="{2:g}" fill="{3}">)"
      "\n<title>{4}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{5}</svg>\n",
      pixels(width_), pixels(std::ceil(height)), kTextSize, kInk, escape_markup(title_), body_);
}

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (const char byte : text) ems += byte_width(byte);
  return ems * size;
}

std::string fit_text(std::string_view text, double width, double size) {
  if (text_width(text, size) <= width + 1e-6) return std::string(text);
  std::size_t end = 0;
  // A continuation byte has no width, so the cut falls between characters.
  for (double used = 1; end < text.size(); ++end) {
    used += byte_width(text[end]);
    if (used * size > width) break;
  }
  return std::string(text.substr(0, end)) + "…";
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    switch (byte) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      default:
        escaped += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
    }
  }
  return escaped;
}

}  // namespace sortscape::svg
