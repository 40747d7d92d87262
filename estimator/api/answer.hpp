// The form of the library's calls. Each takes typed input and a Monitor, prints nothing, and throws
// nothing.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "io/parallel.hpp"
#include "model/notices.hpp"

namespace sortscape::api {

/// Why a call failed.
struct Error {
  bool bad_input = false;  ///< the user's input is at fault
  Location where{};
  std::string problem{};

  /// As an InputError or a std::runtime_error.
  [[noreturn]] void raise() const;
};

/// What every call returns: a value or an error, and either way the warnings, each once.
template <typename Value>
struct Answer {
  std::optional<Value> value{};
  std::optional<Error> error{};
  Warnings warnings{};
};

/// How a caller follows a long call, and ends it.
struct Monitor {
  const StopFlag* stop = nullptr;
  Progress progress = [](std::string_view, std::uint64_t, std::uint64_t) {};
  /// Gets the warnings so far, before long work begins.
  std::function<void(const Warnings&)> warn = [](const Warnings&) {};
  /// Gets a line for each finished run of an outside tool.
  std::function<void(const std::string&)> log = [](const std::string&) {};
};

/// Runs `work` under the monitor's stop flag, and turns what it throws into an Error.
std::optional<Error> run_guarded(const Monitor& monitor, const std::function<void(Notices&)>& work,
                                 Warnings& warnings);

/// The body of a call. `work` returns the value, and adds to the notices that it is given.
template <typename Work>
auto answer(const Monitor& monitor, Work work) {
  Answer<std::invoke_result_t<Work, Notices&>> result;
  result.error = run_guarded(
      monitor, [&](Notices& notices) { result.value.emplace(work(notices)); }, result.warnings);
  return result;
}

}  // namespace sortscape::api
