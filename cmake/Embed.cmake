# Script: writes OUTPUT, a source file that holds the text of FILES (below ROOT) and of CHART_JS.
function(embed name file)
  file(READ ${file} text)
  file(APPEND ${OUTPUT} "  if (name == \"${name}\") return R\"embedded(${text})embedded\"sv;\n")
endfunction()

file(WRITE ${OUTPUT} [[
#include <stdexcept>
#include "io/shipped.hpp"
std::string_view sortscape::asset(std::string_view name) {
  using namespace std::string_view_literals;
]])
embed(report/chart.js ${CHART_JS})
foreach(file IN LISTS FILES)
  file(RELATIVE_PATH name ${ROOT} ${file})
  string(REPLACE "/assets/" "/" name ${name})
  embed(${name} ${file})
endforeach()
file(APPEND ${OUTPUT} "  throw std::logic_error(\"no asset \" + std::string(name));\n}\n")
