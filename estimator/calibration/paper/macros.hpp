// Memories that others have modelled, laid out or made. docs/evidence.md names the sources.
#pragma once

#include <string>
#include <vector>

#include "calibration/paper/validate.hpp"
#include "circuits/macro.hpp"

namespace sortscape {

struct PublishedMacro {
  struct Figure {
    const char* key;  ///< of `circuit memory`
    double value;
    FigureUse use = FigureUse::Check;
  };

  const char* name;
  std::vector<std::string> extends;      ///< the nearest shipped technology, lean or as built,
  std::map<std::string, double> values;  ///< and what the source says differs from it
  Macro macro;
  std::vector<Figure> figures;

  TechnologyFile technology() const;
};

const std::vector<PublishedMacro>& published_macros();

/// Each of their figures beside the model's.
std::vector<PaperFigure> published_macro_figures();

}  // namespace sortscape
