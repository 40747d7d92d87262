// The calls that run a command in this process, and so cannot differ from it.
#include <nlohmann/json.hpp>
#include <sstream>

#include "api/staged.hpp"
#include "calibration/synthesis/tools.hpp"
#include "cli/command.hpp"
#include "io/files.hpp"
#include "io/parallel.hpp"

namespace sortscape {
namespace {

constexpr const char* kNumbersKey = "workload.file";

/// The messages of one kind on a command's standard error. One may have several lines.
std::vector<std::string> messages_in(const std::string& text, std::string_view prefix) {
  std::vector<std::string> messages;
  std::istringstream lines(text);
  bool is_wanted = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("warning: ") || line.starts_with("error: ")) {
      is_wanted = line.starts_with(prefix);
      if (is_wanted) messages.push_back(line.substr(prefix.size()));
    } else if (is_wanted) {
      messages.back() += "\n" + line;
    }
  }
  return messages;
}

/// `arguments` begin with the command's name.
Reply run_staged(std::vector<std::string> arguments, const Request& request,
                 const StagedRequest& staged) {
  arguments.insert(arguments.end(), request.options.begin(), request.options.end());
  for (const std::string& setting : staged.overrides()) arguments.push_back("--set=" + setting);
  arguments.insert(arguments.end(), {"--", staged.config()});
  std::ostringstream out;
  std::ostringstream err;
  const StopScope scope(request.stop);
  const int status = run_program(arguments, out, err);
  if (const std::vector<std::string> errors = messages_in(err.str(), "error: "); !errors.empty()) {
    if (status == 2) throw BadInput(errors.back());
    throw std::runtime_error(errors.back());
  }
  return {out.str(), messages_in(err.str(), "warning: "), {}};
}

Reply run_for_json(const char* command, const Request& request, const char* data_key) {
  return with_bad_input([&] {
    return run_staged({command, "--format=json"}, request, StagedRequest(request, data_key));
  });
}

/// Takes the files that a command wrote, and drops its last line, which says where they were.
void take_files(Reply& reply, const std::filesystem::path& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with('.')) reply.files[name] = read_file(entry.path());
  }
  reply.output.erase(std::min(reply.output.rfind("Wrote " + folder.string()), reply.output.size()));
}

Reply run_into(const std::string& command, const Request& request, const std::string& folder) {
  return with_bad_input([&] {
    const StagedRequest staged(request, kNumbersKey, folder);
    std::optional<TemporaryFolder> scratch;
    const std::string out = folder.empty() ? scratch.emplace().path().string() : folder;
    Reply reply = run_staged({command, "--out=" + out}, request, staged);
    if (scratch) {
      take_files(reply, out);
    } else if (staged.data() && std::filesystem::is_directory(out)) {
      write_file(staged.data()->name(), *MemoryFile::find(staged.data()->name()));
    }
    return reply;
  });
}

}  // namespace

Evaluation estimate(const Request& request) {
  Reply reply = run_for_json("estimate", request, kNumbersKey);
  const nlohmann::json json = nlohmann::json::parse(reply.output);
  Evaluation result{{}, {}, std::move(reply.warnings), std::move(reply.output)};
  for (const auto& metric : json.at("metrics").items())
    result.metrics.emplace(metric.key(), metric.value());
  for (const nlohmann::json& part : json.at("components"))
    result.components.push_back({part.at("name"), part.at("area_mm2"), part.at("power_mw")});
  return result;
}

Reply compare(const Request& request) { return run_for_json("compare", request, kNumbersKey); }

Reply prune(const Request& request) { return run_for_json("prune", request, "workload.weights"); }

Reply sweep(const Request& request, const std::string& folder) {
  return run_into("sweep", request, folder);
}

Reply optimize(const Request& request, const std::string& folder) {
  return run_into("optimize", request, folder);
}

Reply tree(const Request& request, const std::string& format) {
  return with_bad_input([&] {
    if (format.find('/') != std::string::npos)
      throw InputError("expected the format dot, svg, png or pdf, found " + quote(format));
    const TemporaryFolder scratch;
    Reply reply = run_staged({"tree", "--out=" + (scratch.path() / ("tree." + format)).string()},
                             request, StagedRequest(request, kNumbersKey));
    take_files(reply, scratch.path());
    return reply;
  });
}

}  // namespace sortscape
