#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "apps/dijkstra.hpp"
#include "data/number_text.hpp"
#include "io/files.hpp"
#include "job_support.hpp"
#include "model/random.hpp"
#include "sorters/tns/design.hpp"
#include "support/catch.hpp"

namespace sortscape::test {
namespace {

Answer route_on(const std::string& graph, const std::string& from, const std::string& to,
                const std::vector<std::string>& more = {}) {
  std::vector<std::string> arguments{
      "dijkstra", "configs/dijkstra.toml", "--graph", graph, "--from", from, "--to", to, "--format",
      "json"};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

/// The textbook algorithm on a matrix of weights; -1 is no edge, or no path.
std::vector<double> plain_dijkstra(const std::vector<std::vector<double>>& weights) {
  const std::size_t nodes = weights.size();
  std::vector<double> distance(nodes, -1);
  std::vector<bool> done(nodes);
  distance[0] = 0;
  for (std::size_t next = 0; next < nodes;) {
    const std::size_t node = std::exchange(next, nodes);
    done[node] = true;
    for (std::size_t other = 0; other < nodes; ++other) {
      const double through = distance[node] + weights[node][other];
      if (weights[node][other] >= 0 && (distance[other] < 0 || through < distance[other])) {
        distance[other] = through;
      }
      if (done[other] || distance[other] < 0) continue;
      if (next == nodes || distance[other] < distance[next]) next = other;
    }
  }
  return distance;
}

TEST_CASE("the subway gives the paper's path, distance and cycles") {
  const auto json = json_of(run({"dijkstra", "configs/dijkstra.toml", "--from", "xizhimen", "--to",
                                 "13", "--format", "json"}));
  CHECK(json["distance"] == 9.756);
  CHECK(json["path"] == nlohmann::json{"3", "5", "6", "7", "12", "13"});
  CHECK(json["metrics"]["cycles"] == 172);
  CHECK(json["metrics"]["cycles_per_number"].get<double>() == Approx(172.0 / 54));
  CHECK(json["rounding_changed_path"] == false);
  CHECK(json_of(run({"estimate", "configs/dijkstra.toml", "--format", "json"}))["metrics"] ==
        json["metrics"]);
}

TEST_CASE("the sorter's flow matches a plain Dijkstra on random graphs") {
  const Scratch scratch;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::size_t nodes = 2 + random.below(24);
    const std::size_t arcs = 1 + random.below(4 * nodes);
    std::vector weights(nodes, std::vector<double>(nodes, -1));
    std::string text = fmt::format("p sp {} {}\n", nodes, arcs);
    for (std::size_t arc = 0; arc < arcs; ++arc) {
      const auto [from, to] = std::array{random.below(nodes), random.below(nodes)};
      const auto weight = static_cast<double>(random.below(seed % 2 == 0 ? 4 : 2000));
      if (weights[from][to] < 0 || weight < weights[from][to]) weights[from][to] = weight;
      text += fmt::format("a {} {} {}\n", from + 1, to + 1, weight);
    }
    const Neighbours neighbours =
        load_neighbours({.job = Job::Dijkstra,
                         .format = parse_format(seed % 3 == 0 ? "f16" : "u12"),
                         .graph = scratch.write("g.gr", text)});
    const TnsDesign design{.k = seed % 4, .bits_per_digit = 1 + seed % 3};
    const std::vector<double> expected = plain_dijkstra(weights);
    for (Node to = 0; to < nodes; ++to) {
      CAPTURE(seed, to);
      if (expected[to] < 0) {
        REQUIRE_THROWS_WITH(search_path(neighbours, design, 0, to), Catch::Contains("unreachable"));
      } else {
        REQUIRE(search_path(neighbours, design, 0, to).route.distance == expected[to]);
        const Workload queue{
            .format = neighbours.loaded.sorts[0].format, .from = "1", .to = std::to_string(to + 1)};
        if (seed % 2 == 0)
          REQUIRE(search_frontier(neighbours, queue).search.route.distance == expected[to]);
      }
    }
  }
}

TEST_CASE("with a queue, the whole search is priced, and finds the same path") {
  const Scratch scratch;
  const std::string graph = scratch.write("g.csv", "a,b,1\nb,c,2\na,c,7\nc,d,1\n");
  const std::string algorithm = GENERATE("tns", "heap", "systolic");
  const auto json =
      json_of(route_on(graph, "a", "d", {"--queue", "--set", "design.algorithm=" + algorithm}));
  CHECK(json["path"] == nlohmann::json{"a", "b", "c", "d"});
  CHECK(json["distance"] == 4);
  CHECK(json["queue"]["pushes"] == 5);
  CHECK(json["queue"]["pops"] == 4);
  CHECK(json["metrics"]["cycles"] >= 9);
  check_refused(route_on(scratch.write("far.csv", "a,b,200\nb,c,200\n"), "a", "c",
                         {"--queue", "--set", "workload.format=u8"}),
                "400 does not fit");
}

TEST_CASE("a path that rounding changed is reported beside the exact one") {
  const Scratch scratch;
  const auto json = json_of(
      route_on(scratch.write("g.csv", "a,b,2048.9\nb,c,2048.9\na,d,2049.1\nd,c,2048\n"), "a", "c"));
  CHECK(json["rounding_changed_path"] == true);
  CHECK(json["path"][1] == "b");
  CHECK(json["distance"] == 4097.8);
  CHECK(json["stored_distance"] == 4096);
  CHECK(json["exact"]["distance"] == 4097.1);
}

TEST_CASE("edges go both ways unless directed, and count once if listed twice") {
  const Scratch scratch;
  const std::string graph = scratch.write("g.csv", "a,b,1\nb,a,1\nb,c,2\n");
  CHECK(json_of(route_on(graph, "c", "a"))["nodes"][1]["neighbours"] == 2);
  check_refused(route_on(graph, "c", "a", {"--set", "workload.directed=true"}), "unreachable");
  check_refused(route_on(graph, "a", "cc"), "the nearest name is \"c\"");
  check_refused(route_on(scratch.write("n.csv", "a,b,1\nb,c,-1\n"), "a", "b"), "n.csv:2");
  check_refused(route_on(graph, "a", "b", {"--set", "workload.take=1"}), "has no effect");
}

TEST_CASE("node names stay text in the picture") {
  const Scratch scratch;
  const std::string graph = scratch.write("g.csv", "\"<a \"\"x\"\">\",b\\N,1\n");
  json_of(route_on(graph, "<a \"x\">", "b\\N", {"--out", scratch.path("g.svg")}));
  CHECK_THAT(read_file(scratch.path("g.svg")),
             Catch::Contains(">&lt;a &quot;x&quot;&gt;</text>") && Catch::Contains(">b\\N</text>"));
}

TEST_CASE("the Beijing subway's own data gives a route", "[.data]") {
  const std::string graph = real_data("beijing_segments.csv");
  const auto json = json_of(route_on(graph, "西直门", "建国门"));
  CHECK(json["path"].back() == "建国门");
  CHECK(json["distance"].get<double>() == Approx(9756).epsilon(0.02));
}

}  // namespace
}  // namespace sortscape::test
