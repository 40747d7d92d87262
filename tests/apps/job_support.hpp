#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "support/catch.hpp"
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

}  // namespace sortscape::test
