// The public header, on top of the typed calls.
#include <algorithm>
#include <numeric>

#include "api/options.hpp"
#include "api/sortscape/sortscape.hpp"
#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "io/files.hpp"
#include "report/estimate.hpp"
#include "report/jobs.hpp"
#include "report/search_text.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

constexpr const char* kArraysName = "<data>";

Tensor tensor_of(const DataArray& array) {
  const Location where{.file = kArraysName, .key = array.name};
  const std::vector<std::string> types{"u8",  "u16", "u32", "u64", "i8", "i16",
                                       "i32", "i64", "f16", "f32", "f64"};
  if (std::ranges::count(types, array.type) == 0)
    throw InputError(
        where, "expected integers or floats of 8 to 64 bits, found the type " + quote(array.type));
  Tensor tensor{.name = array.name,
                .dtype = array.type,
                .format = parse_format(array.type),
                .shape = {array.shape.begin(), array.shape.end()}};
  const std::size_t count =
      std::accumulate(array.shape.begin(), array.shape.end(), std::size_t{1}, std::multiplies<>());
  if (count == 0 || array.first == nullptr)
    throw InputError(where, "is empty; expected at least one number");
  tensor.hold({static_cast<const char*>(array.first), count * tensor.element_bytes()});
  return tensor;
}

ConfigInput input_of(const Request& request) {
  if (!request.file.empty() && !request.toml.empty())
    throw InputError("expected a config as a file or as text, found both");
  ConfigInput input{request.file, request.overrides};
  if (request.file.empty()) input.toml = request.toml;
  if (request.data.empty()) return input;
  Arrays arrays{{kArraysName, ""}, {}};
  for (const DataArray& array : request.data) {
    if (std::ranges::count(arrays.tensors, array.name, &Tensor::name) > 0)
      throw InputError("two arrays are named " + quote(array.name));
    arrays.identity.hash =
        hash_text(arrays.identity.hash + array.type +
                  hash_text(arrays.tensors.emplace_back(tensor_of(array)).bytes));
  }
  input.arrays = std::make_shared<const Arrays>(std::move(arrays));
  return input;
}

template <typename Work>
auto with_bad_input(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
}

template <typename Value>
api::Answer<Value> or_throw(api::Answer<Value> answer) {
  if (answer.error) with_bad_input([&] { answer.error->raise(); });
  return answer;
}

/// Makes a typed call. `read` gives its options, and takes the `more` after those that the request
/// names.
template <typename Call, typename Read, typename... More>
auto ask(Call call, const Request& request, const api::OptionTable& table, Read read,
         const More&... more) {
  return with_bad_input([&] {
    const api::NamedOptions given(table, request.options);
    if (!given.operands.empty())
      throw InputError("unexpected argument " + quote(given.operands[0]));
    return or_throw(call(given.changed(input_of(request)), read(given, more...), {request.stop}));
  });
}

std::map<std::string, double> named(const Metrics& metrics, const std::vector<Metric>& shown) {
  std::map<std::string, double> by_name;
  for (const Metric metric : shown) {
    if (metrics.has(metric))
      by_name.emplace_hint(by_name.end(), info(metric).name, metrics[metric]);
  }
  return by_name;
}

/// The caller's result folder, or else one whose files go into the reply.
struct Destination {
  explicit Destination(const std::string& given) : folder{given} {
    if (given.empty()) folder = {scratch.emplace().path(), false};
  }

  std::map<std::string, std::string> files() const {
    std::map<std::string, std::string> all;
    if (!scratch) return all;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path)) {
      const std::string name = entry.path().filename();
      if (!name.starts_with('.')) all[name] = read_file(entry.path());
    }
    return all;
  }

  std::optional<TemporaryFolder> scratch;
  api::OutFolder folder;
};

}  // namespace

Evaluation estimate(const Request& request) {
  const auto [found, error, warnings] =
      ask(api::estimate, request, api::estimate_table(), api::estimate_options);
  Evaluation result{named(found->metrics, found->shown), {}, warnings, estimate_json(*found)};
  for (const ComponentShare& part : found->breakdown.components)
    result.components.push_back({part.name, part.area_mm2, part.power_mw});
  return result;
}

Evaluation estimate_file(const std::string& config, const Overrides& overrides) {
  return estimate({config, "", overrides, {}, {}});
}

Reply compare(const Request& request) {
  const auto answer = ask(api::compare, request, api::compare_table(), api::compare_options);
  return {comparison_json(*answer.value), answer.warnings, {}};
}

Reply prune(const Request& request) {
  const auto answer = ask(api::prune, request, api::prune_table(), api::prune_options);
  return {pruning_json(*answer.value), answer.warnings, {}};
}

Reply sweep(const Request& request, const std::string& folder) {
  const Destination to(folder);
  auto answer = ask(api::sweep, request, api::sweep_table(), api::sweep_options, to.folder);
  if (to.scratch) answer.value->folder.clear();
  return {sweep_run_text(*answer.value), answer.warnings, to.files()};
}

std::string sweep_file(const std::string& sweep, const std::string& folder,
                       const Overrides& overrides) {
  if (folder.empty()) throw BadInput("expected the name of a result folder");
  return sortscape::sweep({sweep, "", overrides, {}, {}}, folder).output;
}

Reply optimize(const Request& request, const std::string& folder) {
  const Destination to(folder);
  const auto answer =
      ask(api::optimize, request, api::optimize_table(), api::optimize_options, to.folder);
  if (const auto* optimum = std::get_if<Optimum>(&*answer.value)) {
    return {optimum_text(*optimum) + (to.scratch ? "" : written_text(folder)), answer.warnings,
            to.files()};
  }
  SweepRun map = std::get<SweepRun>(*answer.value);
  if (to.scratch && map.state == SweepRun::Ranked) map.folder.clear();
  return {sweep_run_text(map), answer.warnings, to.files()};
}

Reply tree(const Request& request, const std::string& format) {
  if (format.find('/') != std::string::npos)
    throw BadInput("expected the format dot, svg, png or pdf, found " + quote(format));
  const std::string file = "tree." + format;
  auto answer = ask(api::tree, request, api::tree_table(), api::tree_options, file);
  return {"", answer.warnings, {{file, std::move(*answer.value)}}};
}

class Estimator::State {
 public:
  std::shared_ptr<api::DesignLoop> loop;
  Warnings warnings;
  std::vector<Metric> shown;  ///< in the order of their names
};

Estimator::Estimator(const Request& request) {
  if (!request.options.empty()) throw BadInput("an Estimator takes no options");
  const auto [loop, error, warnings] = or_throw(
      api::prepare_loop(with_bad_input([&] { return input_of(request); }), {request.stop}));
  const DeviceOptions& device = (*loop)->point().config.device;
  state_ = std::make_shared<State>(
      State{*loop, warnings, metrics_of(device.sorts_per_write > 0, device.has_errors())});
  std::ranges::sort(state_->shown, {}, [](Metric metric) { return info(metric).name; });
}

std::map<std::string, double> Estimator::metrics(const Overrides& design) const {
  return named(*or_throw(state_->loop->metrics(design)).value, state_->shown);
}

const std::vector<std::string>& Estimator::warnings() const { return state_->warnings; }

}  // namespace sortscape
