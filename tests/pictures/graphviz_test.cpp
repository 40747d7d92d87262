#include "report/graphviz.hpp"

#include "io/files.hpp"
#include "model/error.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

std::string drawn(const std::string& name, const std::string& dot) {
  const test::Scratch scratch;
  write_file(scratch.path(name), draw_graph(dot, picture_format(name)));
  return read_file(scratch.path(name));
}

}  // namespace

TEST_CASE("a picture's format follows its extension") {
  const std::string dot = "digraph { a -> b }";
  CHECK(drawn("a.dot", dot) == dot);
  CHECK_THAT(drawn("a.svg", dot), Catch::Contains("<svg"));
  CHECK(drawn("a.PNG", dot).substr(1, 3) == "PNG");
  CHECK_THAT(drawn("a.pdf", dot), Catch::StartsWith("%PDF") && !Catch::Contains("CreationDate"));
  CHECK_THROWS_AS(picture_format("a.jpg"), InputError);
  CHECK_THROWS_AS(picture_format("svg"), InputError);
  CHECK_THROWS_WITH(drawn("a.svg", "digraph { a -> }"), Catch::Contains("syntax error"));
}

TEST_CASE("names stay text in both kinds of label") {
  const std::string name = R"(="a" <b> \N 西直门\)";
  const std::string shown = R"(>=&quot;a&quot; &lt;b&gt; \N 西直门\<)";
  CHECK_THAT(drawn("a.svg", "graph { a [label=" + dot_string(name) + "] }"),
             Catch::Contains(shown));
  CHECK_THAT(drawn("a.svg", "graph { a [label=<" + dot_html(name) + ">] }"),
             Catch::Contains(shown));
}

}  // namespace sortscape
