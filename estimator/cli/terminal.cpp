#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <ostream>
#include <string_view>
#include <utility>

namespace sortscape {
namespace {

constexpr std::uint64_t kBarWidth = 30;
constexpr std::chrono::milliseconds kRedrawEvery{100};
constexpr std::string_view kWipeLine = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(std::ostream& err)
    : terminal_(&err == &std::cerr && isatty(STDERR_FILENO) != 0 ? &err : nullptr) {}

void ProgressBar::wipe() {
  if (std::exchange(shown_, false)) *terminal_ << kWipeLine;
}

void ProgressBar::operator()(std::string_view phase, std::uint64_t done, std::uint64_t total) {
  if (terminal_ == nullptr) return;
  if (done >= total) return wipe();
  const auto now = std::chrono::steady_clock::now();
  if (now - drawn_ < kRedrawEvery) return;
  drawn_ = now;
  shown_ = true;
  *terminal_ << fmt::format("{}{:<10} [{:<{}}] {:>3}%", kWipeLine, phase,
                            std::string(kBarWidth * done / total, '#'), kBarWidth,
                            100 * done / total);
}

namespace {

void stop_now(int /*signal*/) {
  constexpr std::string_view message =
      "\ninterrupted; what is done is kept: repeat the command with --resume\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(1);
}

// A repeat must not end the process: `timeout` signals it, and then its whole group.
void ask_to_finish(int /*signal*/) { FinishOnSignal::asked() = true; }

}  // namespace

// Without SIGXFSZ, a limit on file size is a failed write, like a full disk.
StopOnSignal::StopOnSignal()
    : previous_{std::signal(SIGINT, stop_now), std::signal(SIGTERM, stop_now),
                std::signal(SIGXFSZ, SIG_IGN)} {}

StopOnSignal::~StopOnSignal() {
  std::signal(SIGINT, previous_[0]);
  std::signal(SIGTERM, previous_[1]);
  std::signal(SIGXFSZ, previous_[2]);
}

StopFlag& FinishOnSignal::asked() {
  static constinit StopFlag flag = false;
  return flag;
}

FinishOnSignal::FinishOnSignal()
    : previous_{std::signal(SIGINT, ask_to_finish), std::signal(SIGTERM, ask_to_finish)} {}

FinishOnSignal::~FinishOnSignal() {
  std::signal(SIGINT, previous_[0]);
  std::signal(SIGTERM, previous_[1]);
}

}  // namespace sortscape
