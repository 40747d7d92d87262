#include "api/map_findings.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "config/keys.hpp"
#include "io/files.hpp"
#include "report/json.hpp"

namespace sortscape {
namespace {

/// The keys that have left their defaults.
std::string design_toml(const Design& design) {
  std::string text;
  for (const Key& key : design_keys()) {
    const std::string value = toml_text(key.get({.design = design}));
    if (value != toml_text(key.get({}))) text += fmt::format("{} = {}\n", key.name, value);
  }
  return text;
}

}  // namespace

std::string findings_json(const FindingsByPiece& findings) {
  Json pieces = Json::array();
  for (const auto& [piece, found] : findings) {
    Json finalists = Json::array();
    for (const MapFinalist& one : found.finalists)
      finalists.push_back({{"workload", one.workload},
                           {"technology", one.technology},
                           {"design", design_toml(one.design)}});
    pieces.push_back({{"piece", piece},
                      {"designs", found.done.designs},
                      {"simulations", found.done.simulations},
                      {"tally", found.tally.counts},
                      {"finalists", finalists}});
  }
  return Json{{"xxh3", hash_text(pieces.dump())}, {"pieces", pieces}}.dump() + "\n";
}

FindingsByPiece read_findings(const std::filesystem::path& file, const Plan& plan) {
  const InputError damaged({.file = file.string()},
                           "is damaged or cut short; run this shard again");
  const std::vector<std::vector<std::uint64_t>> pieces = map_pieces(plan);
  FindingsByPiece findings;
  try {
    const Json json = Json::parse(read_file(file));
    if (json.at("xxh3") != hash_text(json.at("pieces").dump())) throw InputError(damaged);
    for (const Json& piece : json.at("pieces")) {
      const std::uint64_t index = piece.at("piece");
      MapFindings& found =
          findings[index] = {.done = {piece.at("simulations"), piece.at("designs")}};
      piece.at("tally").get_to(found.tally.counts);
      for (const Json& one : piece.at("finalists")) {
        const MapFinalist finalist{
            one.at("workload"), one.at("technology"),
            apply_all(parse_settings(one.at("design").get<std::string>(), file), file).design};
        if (index >= pieces.size() || std::ranges::count(pieces[index], finalist.workload) == 0 ||
            finalist.technology >= plan.technologies().size())
          throw InputError(damaged);
        found.finalists.push_back(finalist);
      }
    }
  } catch (const Json::exception&) {
    throw InputError(damaged);
  }
  return findings;
}

}  // namespace sortscape
