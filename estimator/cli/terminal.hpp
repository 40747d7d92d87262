// The progress bar, and the answer to Ctrl-C.
#pragma once

#include <array>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <ostream>
#include <string_view>

#include "io/parallel.hpp"

namespace sortscape {

/// A bar on standard error, if that is a terminal. It wipes itself at the end of a phase, and when
/// it is destroyed.
class ProgressBar {
 public:
  explicit ProgressBar(std::ostream& err);
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar() { wipe(); }

  void operator()(std::string_view phase, std::uint64_t done, std::uint64_t total);

 private:
  void wipe();

  std::ostream* terminal_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point drawn_{};
};

/// While it lives, Ctrl-C or a scheduler's SIGTERM ends the process at once with a word on how to
/// go on. There is nothing to save first: a sweep's files are sound at every moment.
class StopOnSignal {
 public:
  StopOnSignal();
  StopOnSignal(const StopOnSignal&) = delete;
  ~StopOnSignal();

 private:
  std::array<void (*)(int), 3> previous_;
};

/// While it lives, Ctrl-C or SIGTERM only sets a flag, so that the work can save what it has.
class FinishOnSignal {
 public:
  FinishOnSignal();
  FinishOnSignal(const FinishOnSignal&) = delete;
  ~FinishOnSignal();

  static StopFlag& asked();

 private:
  std::array<void (*)(int), 2> previous_;
};

}  // namespace sortscape
