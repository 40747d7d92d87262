#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "data/text.hpp"
#include "model/error.hpp"

namespace sortscape {

/// The missing values that a reader skipped.
class Gaps {
 public:
  void add(std::string_view cell, std::int64_t line) {
    if (count_++ > 0) return;
    first_ = cell.empty() ? "an empty cell" : "the missing value " + quote_bytes(cell);
    line_ = line;
  }

  std::int64_t count() const { return count_; }

  void warn(const std::string& file, Warnings& warnings) const {
    if (count_ == 0) return;
    warnings.push_back(fmt::format("{}:{}: skipped {} ({} in all)", file, line_, first_, count_));
  }

 private:
  std::int64_t count_ = 0;
  std::int64_t line_ = 0;
  std::string first_;
};

}  // namespace sortscape
