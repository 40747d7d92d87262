#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "calibration/synthesis/tools.hpp"

namespace sortscape::test {

/// A path in the checkout.
std::filesystem::path source_path(const std::string& relative);

/// A file or folder of the real data sets, which SORTSCAPE_TEST_DATA names. Only for cases tagged
/// [.data]: without that variable it ends the program, with the status that CTest counts as a skip.
std::string real_data(const std::string& name);

/// The same for a case that needs a program, and has a hidden tag of its own, such as [.spice].
void require_tool(const Tool& tool);

/// The same for the OSU 180 nm cell library, which Debian 13 lacks, in a case tagged [.osu].
std::string osu018_library();

/// A folder of its own for one test, removed afterwards.
class Scratch {
 public:
  std::string path(const std::string& name) const { return folder_.path() / name; }

  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  TemporaryFolder folder_;
};

struct Answer {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs the program in this process.
Answer run(const std::vector<std::string>& arguments);

}  // namespace sortscape::test
