#include "support/support.hpp"

#include <cstdlib>
#include <sstream>

#include "cli/command.hpp"
#include "io/files.hpp"

namespace sortscape::test {

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(SORTSCAPE_SOURCE) / relative;
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "sortscape-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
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
