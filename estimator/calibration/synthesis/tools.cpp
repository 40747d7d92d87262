#include "calibration/synthesis/tools.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <sstream>
#include <system_error>

#include "io/files.hpp"

namespace sortscape {

bool is_installed(const Tool& tool) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / tool.program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

void require_tools(const std::vector<Tool>& tools) {
  std::vector<const char*> programs, packages;
  for (const Tool& tool : tools) {
    if (is_installed(tool)) continue;
    programs.push_back(tool.program);
    packages.push_back(tool.package);
  }
  if (programs.empty()) return;
  throw std::runtime_error(fmt::format("cannot find {} on the PATH; on Debian: apt-get install {}",
                                       fmt::join(programs, " or "), fmt::join(packages, " ")));
}

std::string run_tool(const Tool& tool, const std::vector<std::string>& arguments,
                     const std::filesystem::path& folder) {
  require_tools({tool});
  const std::string log = std::string(tool.program) + ".log";
  std::vector<char*> words{const_cast<char*>(tool.program)};
  for (const std::string& argument : arguments)
    words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, tool.program, &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), tool.program);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  std::string printed = read_file(folder / log);
  if (status != 0) {
    constexpr std::size_t kTail = 800;
    throw std::runtime_error(fmt::format(
        "{} {}; its last words:\n{}", tool.program,
        WIFSIGNALED(status) ? fmt::format("was ended by signal {}", WTERMSIG(status)) : "failed",
        printed.substr(printed.size() - std::min(printed.size(), kTail))));
  }
  return printed;
}

}  // namespace sortscape
