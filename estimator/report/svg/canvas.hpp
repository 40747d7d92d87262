#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace sortscape::svg {

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
inline constexpr std::string_view kBlue = "#0072b2";
inline constexpr std::string_view kOrange = "#e69f00";
inline constexpr std::string_view kGreen = "#009e73";
inline constexpr std::string_view kVermilion = "#d55e00";
inline constexpr std::string_view kSky = "#56b4e9";
inline constexpr std::string_view kPurple = "#cc79a7";
inline constexpr std::array kPalette{kBlue, kOrange, kGreen, kVermilion, kSky, kPurple};

inline constexpr std::string_view kInk = "#1b1f24";
inline constexpr std::string_view kMuted = "#59636e";
inline constexpr std::string_view kGrid = "#e4e7eb";

inline constexpr double kTextSize = 12;

/// In pixels from the top left corner.
struct Position {
  double x = 0;
  double y = 0;
};

/// `Dot` is a small pale circle, for a crowd behind the points that matter. `Neighbourhood`
/// encircles a point.
enum class Marker : std::uint8_t {
  None,
  Dot,
  Circle,
  Triangle,
  Square,
  Diamond,
  Star,
  Plus,
  Cross,
  Neighbourhood
};

enum class Anchor : std::uint8_t { Start, Middle, End };

struct TextStyle {
  Anchor anchor = Anchor::Start;
  double size = kTextSize;
  std::string_view colour = kInk;
  bool bold = false;
  int angle = 0;  ///< degrees, clockwise
};

struct Stroke {
  std::string_view colour = kInk;
  double width = 1;
  bool dashed = false;
};

/// A drawing on white, in plain SVG 1.1 so that editors and converters read it as browsers do.
class Canvas {
 public:
  explicit Canvas(double width) : width_(width) {}

  double width() const { return width_; }

  /// `at` is on the baseline.
  void text(Position at, std::string_view words, const TextStyle& style = {});
  void line(std::span<const Position> through, const Stroke& stroke);
  void line(Position from, Position to, const Stroke& stroke);
  void box(Position corner, Position opposite, std::string_view colour);

  /// An unseen box that a page can make a button of. It has the class "spot".
  void spot(Position corner, Position opposite, std::string_view title);

  /// A marker that an earlier one of the same call would hide is left out, to keep the file small.
  void markers(std::span<const Position> places, Marker marker, std::string_view colour,
               bool pale = false);

  /// Writes a title and a subtitle at the top, either of which may be empty. Returns the next free
  /// y.
  double heading(std::string_view title, std::string_view subtitle);

  std::string finish(double height) const;

 private:
  double width_;
  std::string title_;
  std::string body_;
};

/// An estimate for Helvetica: the font itself is the viewer's.
double text_width(std::string_view text, double size = kTextSize);

/// `text`, cut with an ellipsis if it is wider than `width`.
std::string fit_text(std::string_view text, double width, double size = kTextSize);

/// `text` as the content of an XML or HTML element. Control characters become spaces.
std::string escape_markup(std::string_view text);

}  // namespace sortscape::svg
