#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

#include "cli/command.hpp"

namespace sortscape {

/// A bar on standard error, if that is a terminal. It wipes itself when it is destroyed.
class ProgressBar {
 public:
  explicit ProgressBar(const Call& call);
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar();

  void operator()(std::string_view phase, std::uint64_t done, std::uint64_t total);

 private:
  std::ostream* terminal_;
  std::chrono::steady_clock::time_point drawn_{};
};

}  // namespace sortscape
