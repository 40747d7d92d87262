#include "report/tree.hpp"

#include <fmt/core.h>

#include <limits>
#include <ostream>

#include "cli/command.hpp"
#include "cli/shown_run.hpp"
#include "report/graphviz.hpp"

namespace sortscape {
namespace {

constexpr std::int64_t kDefaultTreeOutputs = 64;
constexpr std::int64_t kMostTreeOutputs = 512;

int run_tree(const Call& call) {
  const std::string file = call.text("out");
  picture_format(file);  // refuses a bad name before any work
  const std::int64_t limit = call.integer("limit", 1, kMostTreeOutputs, kDefaultTreeOutputs);
  std::optional<std::uint64_t> cycle;
  if (call.has("cycle"))
    cycle = call.integer("cycle", 1, std::numeric_limits<std::uint32_t>::max(), 0);

  const ShownRun run = load_shown_run(call);
  const ReadTree tree = read_tree(run.design, run.numbers, limit, cycle);
  std::string note = tree_cut_note(run, tree);
  if (!note.empty() && limit < kMostTreeOutputs) note += " Raise --limit for more.";
  if (cycle && tree.now.empty()) {
    throw InputError(fmt::format("--cycle is {}, but the run that is drawn ends in cycle {}{}",
                                 *cycle, tree.cycles, note.empty() ? "" : ". " + note));
  }
  write_picture(file, tree_dot(run, tree));
  if (!note.empty()) call.warn({note});
  call.out << "Wrote " << file << '\n';
  return 0;
}

}  // namespace

Command tree_command() {
  return {"tree",
          {"CONFIG"},
          "Draw the digit-read tree, marked with what the sorter did",
          {{"out", "FILE", "the picture: .dot, .svg, .png or .pdf", true},
           {"cycle", "T", "show the state after cycle T, counted from 1"},
           {"limit", "N",
            fmt::format("draw the first N outputs (default {}, at most {})", kDefaultTreeOutputs,
                        kMostTreeOutputs)},
           set_option()},
          "tree configs/example-tns.toml --out tree.svg\n"
          "tree configs/example-tns.toml --cycle 7 --out cycle7.png",
          run_tree};
}

}  // namespace sortscape
