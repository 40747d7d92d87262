#pragma once

#include <array>
#include <csignal>

#include "io/parallel.hpp"

namespace sortscape {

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
