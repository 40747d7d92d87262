// The steps that sweeps and searches share on their way to a result folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "api/result_folder.hpp"
#include "api/sweeps.hpp"

namespace sortscape::api {

/// The sweep of an input whose arrays are to become a file of the result folder.
struct SweepToSave {
  SweepToSave(ConfigInput input, const OutFolder& out);
  void save_arrays() const;

  Sweep sweep;
  std::filesystem::path file;
  std::string bytes;
};

template <typename Work>
auto answer_on_threads(int threads, const Monitor& monitor, Work work) {
  return answer(monitor, [&](Notices& notices) {
    std::optional<decltype(work(notices))> result;
    with_threads(threads, [&] { result.emplace(work(notices)); });
    return std::move(*result);
  });
}

/// Runs `work` on a result folder that holds no unfinished sweep, and leaves nothing if it fails.
template <typename Work>
auto in_new_folder(const std::filesystem::path& out, Notices& notices, Work work) {
  ResultFolder folder(out, notices);
  if (folder.unfinished())
    throw InputError({.key = "--out"}, "holds an unfinished sweep; expected another folder");
  try {
    return work(folder);
  } catch (const std::exception&) {
    folder.tidy();
    throw;
  }
}

void require_feasible(const Plan& plan, const SweepSummary& counts);

/// The technology values that have no effect in any of the plan's technologies.
Notices values_idle_in_all(const Plan& plan);

/// Where a run writes. A shard joins others of its count that `out` holds.
std::filesystem::path folder_of_run(const SweepOptions& options);

/// Makes the folder ready for the run of this fingerprint. False if a resumed run finds it all
/// done.
bool begin_run(ResultFolder& folder, const std::string& fingerprint, const SweepOptions& options,
               Notices& notices);

/// Writes best.toml and the reports to `staged`, from where they will move to `folder`.
void write_answer(const Collected& collected, const std::filesystem::path& staged,
                  const std::filesystem::path& folder);

}  // namespace sortscape::api
