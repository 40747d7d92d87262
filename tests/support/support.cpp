#include "support/support.hpp"

#include <sstream>

#include "cli/command.hpp"
#include "io/files.hpp"

namespace sortscape::test {

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(SORTSCAPE_SOURCE) / relative;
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
