#include "support/support.hpp"

#include <cstdlib>
#include <iostream>
#include <sstream>

#include "cli/program.hpp"
#include "io/files.hpp"

namespace sortscape::test {

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(SORTSCAPE_SOURCE) / relative;
}

namespace {

[[noreturn]] void skip(const std::string& why) {
  constexpr int kSkipped = 77;
  std::cout << "skipped: " << why << std::endl;
  std::_Exit(kSkipped);
}

}  // namespace

std::string real_data(const std::string& name) {
  const char* folder = std::getenv("SORTSCAPE_TEST_DATA");
  if (folder == nullptr || *folder == '\0') skip("SORTSCAPE_TEST_DATA is not set");
  return std::filesystem::absolute(folder) / name;
}

void require_tool(const Tool& tool) {
  if (!is_installed(tool)) skip(std::string("needs the package ") + tool.package);
}

std::string osu018_library() {
  constexpr const char* kPath = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";
  if (!std::filesystem::exists(kPath)) skip("needs the package qflow-tech-osu018");
  return kPath;
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
  write_file(path(name), bytes);
  return path(name);
}

Answer run(const std::vector<std::string>& arguments) {
  std::ostringstream out;
  std::ostringstream err;
  const int status = run_program(arguments, out, err);
  return {status, out.str(), err.str()};
}

}  // namespace sortscape::test
