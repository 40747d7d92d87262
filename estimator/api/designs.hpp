// The calls that price one design, on a sort or on an application.
#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>

#include "api/answer.hpp"
#include "config/reference.hpp"
#include "explore/comparison.hpp"
#include "explore/evaluate.hpp"
#include "explore/pruning.hpp"

namespace sortscape::api {

Answer<Estimate> estimate(const ConfigInput& input, const EvaluateOptions& options,
                          const Monitor& monitor = {});

struct CompareOptions {
  std::vector<std::string> against{};  ///< configs whose designs join the comparison
  bool with_host = false;
  std::optional<Metric> tune_for{};
};
Answer<Comparison> compare(const ConfigInput& input, const CompareOptions& options,
                           const Monitor& monitor = {});

/// The numbers and the technology of a config, prepared once for any count of designs and threads.
class DesignLoop {
 public:
  explicit DesignLoop(Config config);

  const Point& point() const { return point_; }
  /// Those of the config's design with these `design.` keys changed, each as KEY=VALUE.
  Answer<Metrics> metrics(const std::vector<std::string>& changes);

 private:
  /// One override, read: a null key is design.algorithm.
  struct Change {
    const SlottedKey* key;
    std::int64_t value;
  };
  static Change read_change(const std::string& text);
  void apply(const std::string& text, Design& design);
  Outcome outcome(const Geometry& geometry);

  Config written_;
  Point point_;
  Trials trials_;
  AccuracyStudy study_;
  std::mutex mutex_;
  std::unordered_map<std::string, Change> changes_;
  std::unordered_map<Design, Outcome, DesignHash> outcomes_;
};
Answer<std::shared_ptr<DesignLoop>> prepare_loop(const ConfigInput& input,
                                                 const Monitor& monitor = {});

/// The keys, metrics and counts that have `word` in their name or help.
Answer<std::vector<HelpSection>> keys(const std::string& word, const Monitor& monitor = {});

struct DijkstraOptions {
  std::string from;
  std::string to;
  std::string graph{};  ///< in place of the config's
  bool queue = false;   ///< the sorter holds the whole frontier
};
Answer<Routing> dijkstra(const ConfigInput& input, const DijkstraOptions& options,
                         const Monitor& monitor = {});

struct PruneOptions {
  PruningOptions pruning{};
  std::string weights{};  ///< in place of the config's
  std::optional<double> rate{};
  std::string masks{};  ///< a file to write them to
};
/// Writes the files that the options name.
Answer<Pruning> prune(const ConfigInput& input, const PruneOptions& options,
                      const Monitor& monitor = {});

}  // namespace sortscape::api
