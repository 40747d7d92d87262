
#include "../../fuzz/readers.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

TEST_CASE("the fuzzer's seeds and finds, cut off anywhere, are read or refused") {
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("fuzz/corpus"))) {
    const std::string bytes = read_file(entry.path());
    for (std::size_t size = 0; size <= bytes.size(); ++size) {
      CAPTURE(entry.path(), size);
      REQUIRE_NOTHROW(fuzz::run_readers(bytes.substr(0, size)));
    }
  }
}

}  // namespace
}  // namespace sortscape
