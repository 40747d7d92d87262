#include "api/answer.hpp"

#include <stdexcept>

#include "report/notices.hpp"

namespace sortscape::api {

void Error::raise() const {
  if (bad_input) throw InputError(where, problem);
  throw std::runtime_error(problem);
}

std::optional<Error> run_guarded(const Monitor& monitor, const std::function<void(Notices&)>& work,
                                 Warnings& warnings) {
  const StopScope scope(monitor.stop);
  Notices notices;
  std::optional<Error> error;
  try {
    work(notices);
  } catch (const InputError& refusal) {
    error = {true, refusal.where(), refusal.problem()};
  } catch (const std::exception& failure) {
    error = {false, {}, failure.what()};
  }
  warnings = sentences(notices);
  return error;
}

}  // namespace sortscape::api
