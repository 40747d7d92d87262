#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "support/support.hpp"

namespace sortscape::test {

inline nlohmann::json json_of(const Answer& answer) {
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return nlohmann::json::parse(answer.out);
}

inline void check_refused(const Answer& answer, const std::string& words) {
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Catch::Contains(words));
}

/// A file in the folder SORTSCAPE_TEST_DATA; empty, after saying so, if it is not there.
inline std::string real_data(const std::string& name) {
  const char* folder = std::getenv("SORTSCAPE_TEST_DATA");
  if (folder != nullptr && std::filesystem::exists(folder + ("/" + name)))
    return folder + ("/" + name);
  WARN("skipped: no " + name + " in SORTSCAPE_TEST_DATA");
  return "";
}

}  // namespace sortscape::test
