#include <nlohmann/json.hpp>

#include "reading.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

/// "1>2:5 2>3:7", with "-" for two-way edges.
std::string edges_of(const std::string& text, const Workload& workload = {}) {
  const Graph graph = graph_of(text, workload);
  std::string edges;
  for (std::size_t at = 0; at < graph.edges.size(); ++at) {
    edges += (at > 0 ? " " : "") + graph.name(graph.edges[at].from) + (graph.directed ? ">" : "-") +
             graph.name(graph.edges[at].to) + ":" +
             number_text(graph.weights.stored[at], kDoubleFormat);
  }
  return edges;
}

test::Answer route_in(const std::string& name, const std::string& from, const std::string& to,
                      const std::string& setting = "design.k=2") {
  return test::run({"dijkstra", "configs/dijkstra.toml", "--graph", sample_path(name), "--from",
                    from, "--to", to, "--format", "json", "--set", setting});
}

TEST_CASE("edge lists are read as SNAP, KONECT and NetworkX write them") {
  for (const auto& [text, edges] : std::vector<std::pair<const char*, const char*>>{
           {"# Undirected graph: a.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
            "0-1:1 1-2:1"},
           {"# Directed graph (each unordered pair of nodes is saved once): a\r\n1 2\r\n", "1>2:1"},
           {"# Films directed by one person\n1 2\n", "1-2:1"},
           {"1 234\n2 345\n", "1-234:1 2-345:1"},
           {"0,1\n0,2\n", "0-1:1 0-2:1"},
           {"id_1,id_2\n0,1\n", "0-1:1"},
           {"a b\nb 1\n1 c\n", "a-b:1 b-1:1 1-c:1"},
           {"Target,Source,Type\nOld Town,Mill,road\n", "Mill-Old Town:1"},
           {"from,to,time\n1,2,5 min\n2,3,7 min\n", "1-2:5 2-3:7"},
           {"% sym unweighted\n% 2 3 3\n1 2 \n2 3 \n", "1-2:1 2-3:1"},
           {"% asym unweighted\n1 2 1138206644\n", "1>2:1"},
           {"% asym posweighted\n1\t2 .5 1138206644\n2 3  7\n", "1>2:0.5 2>3:7"},
           {"% bip unweighted\n1 1\n2 1\n", "1-r1:1 2-r1:1"},
           {"a b {'c': 'x, y', 'weight': 5}\nb c {'weight': 7}\n", "a-b:5 b-c:7"},
           {"1 2 {}\n", "1-2:1"}}) {
    CAPTURE(text);
    CHECK(edges_of(text) == edges);
  }
  CHECK(edges_of("# Directed graph\n1 2 5\n", {.directed = false}) == "1-2:5");
  const std::string ratings = "1,2,-4,1289241911\n2,3,2,1289241941\n";
  CHECK_THROWS_WITH(edges_of(ratings), Contains("\"none\""));
  CHECK(edges_of(ratings, {.column = "none"}) == "1-2:1 2-3:1");
  CHECK_THROWS_WITH(edges_of("1 2 5\n2 3 NA\n"), Contains("graph:2") && Contains("no weight"));
  CHECK_THROWS_WITH(edges_of("1 2\n2 3 7\n"), Contains("graph:2"));
  CHECK_THROWS_WITH(edges_of("<?xml version=\"1.0\"?>\n<graphml>"), Contains("GraphML"));
}

TEST_CASE("Matrix Market files are graphs, and their values can be sorted") {
  const std::string banner = "%%MatrixMarket matrix ";
  CHECK(edges_of(banner + "coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n") == "2-1:1 3-2:1");
  CHECK(edges_of(banner + "Coordinate Real General\r\n3 3 1\r\n 1  3 2.5e+00\r\n") == "1>3:2.5");
  CHECK(edges_of(banner + "array integer general\n2 2\n0\n4\n5\n0\n") == "2>1:4 1>2:5");
  CHECK(edges_of(banner + "array real symmetric\n3 3\n0\n4\n0\n0\n5\n0\n") == "2-1:4 3-2:5");
  const std::string general = banner + "coordinate integer general\n";
  CHECK(read_reals(general + "2 3 2\n1 3 -5\n2 1 7\n") == Values{-5, 7});
  CHECK_THROWS_WITH(edges_of(general + "2 3 1\n1 3 5\n"), Contains("square"));
  CHECK_THROWS_WITH(edges_of(general + "3 3 2\n1 3 5\n"), Contains("truncated"));
  CHECK_THROWS_WITH(edges_of(general + "3 3 1\n1 3 5\n1 2 5\n"), Contains("graph:4"));
  CHECK_THROWS_WITH(edges_of(general + "3 3 1\n0 3 5\n"),
                    Contains("graph:3") && Contains("1 to 3"));
  CHECK_THROWS_WITH(edges_of(general + "3 3 1\n1 3 -5\n"),
                    Contains("negative") && Contains("\"none\""));
  CHECK(edges_of(general + "3 3 1\n1 3 -5\n", {.column = "none"}) == "1>3:1");
  CHECK_THROWS_WITH(edges_of(banner + "coordinate complex general\n1 1 0\n"), Contains("complex"));
}

TEST_CASE("the sample graphs give their distances") {
  for (const char* name : {"hash.txt", "hash3.txt", "snapw.txt", "m.mtx", "m2.mtx"}) {
    CAPTURE(name);
    CHECK(nlohmann::json::parse(route_in(name, "1", "3").out).at("distance") == 12);
  }
  const test::Answer unweighted = route_in("snap.txt", "1", "3");
  CHECK(nlohmann::json::parse(unweighted.out).at("distance") == 2);
  CHECK_THAT(unweighted.err, Contains("weight 1"));
  CHECK_THAT(route_in("snapw.txt", "3", "1").err, Contains("unreachable"));
  CHECK_THAT(route_in("m.mtx", "3", "1").err, Contains("unreachable"));
  CHECK_THAT(route_in("large.gr", "1", "3").err, Contains("workload.format") && Contains("f32"));
  for (const char* remedy : {"workload.format=f32", "workload.scale=0.5"}) {
    CHECK(nlohmann::json::parse(route_in("large.gr", "1", "3", remedy).out).at("distance") ==
          70007);
  }
}

}  // namespace
}  // namespace sortscape
