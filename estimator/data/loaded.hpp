#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/error.hpp"
#include "model/numbers.hpp"
#include "model/workload.hpp"

namespace sortscape {

struct FileHash {
  std::string path;
  std::string hash;

  bool operator==(const FileHash&) const = default;
};

/// What rounding to the number format cost, in the units of the input.
struct Quantisation {
  double scale = 1;  ///< stored = round(input x scale)
  double max_error = 0;
  double rms_error = 0;
};

/// One trial of a workload: sorts that run one after another on the same hardware.
struct Loaded {
  std::vector<Numbers> sorts{};  ///< never empty
  std::vector<FileHash> files{};
  std::optional<Quantisation> quantisation{};
  Warnings warnings{};
};

}  // namespace sortscape
