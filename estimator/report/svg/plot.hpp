#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/svg/canvas.hpp"
#include "report/svg/scale.hpp"

namespace sortscape::svg {

struct Range {
  double low = 0;
  double high = 0;
};

/// One that is not finite is left out.
struct Sample {
  double x = 0;
  double y = 0;
  std::optional<Range> x_error{};
  std::optional<Range> y_error{};
};

enum class Join : std::uint8_t { None, Solid, Dashed };

struct Series {
  std::string name{};  ///< for the legend, which lists each name once; empty for no entry
  std::vector<Sample> samples{};
  std::string_view colour = kBlue;
  Marker marker = Marker::Circle;
  Join join = Join::None;
  bool pale = false;
};

struct Plot {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};  ///< later ones are drawn on top
  bool diagonal = false;         ///< draws y = x, and gives both axes one range
};

/// Plots in a grid, over one legend.
struct Figure {
  std::string title{};
  std::string subtitle{};
  std::vector<Plot> plots{};
  int columns = 1;
  double plot_width = 420;  ///< in pixels, with the axes' labels
  double plot_height = 340;
};

std::string draw(const Figure& figure);

}  // namespace sortscape::svg
