#pragma once

#include <algorithm>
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

/// Which numbers of a file were read. An empty or zero field does not apply.
struct Reading {
  std::string file{};
  std::int64_t column = 0;  ///< from 1
  std::string column_name{};
  std::string unit{};  ///< that the whole column shares
  std::string tensor{};
  std::string side_file{};    ///< where the tensor's bytes lie, if not in `file`
  bool unit_weights = false;  ///< a graph whose edges all count 1
  std::int64_t count = 0;
  std::int64_t skipped = 0;  ///< missing values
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
  std::optional<Reading> reading{};  ///< if the numbers come from a file
  std::optional<Quantisation> quantisation{};
  Warnings warnings{};
  std::int64_t rows_left_out = 0;  ///< of the largest sort that the workload's part does not have
};

/// The rows of the largest sort.
inline int rows_needed(const Loaded& loaded) {
  std::int64_t rows = loaded.rows_left_out;
  for (const Numbers& sort : loaded.sorts) rows = std::max(rows, sort.rows());
  return static_cast<int>(rows);
}

}  // namespace sortscape
