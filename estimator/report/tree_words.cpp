#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "data/number_text.hpp"
#include "report/tree.hpp"
#include "sorters/common/word.hpp"
#include "sorters/tns/engine/digits.hpp"

namespace sortscape {

std::string action_words(const StageCycle& did) {
  if (!did.busy) return "idle";
  if (did.redundant) return "redundant pop";
  std::string words;
  const auto add = [&](bool happened, const std::string& word) {
    if (happened) words += (words.empty() ? "" : ", ") + word;
  };
  add(did.took_group, "start");
  add(did.restarted && !did.took_group, "restart");
  add(did.fetched, "fetch");
  add(did.reloaded.has_value(), "reload");
  add(did.popped_on_reload, "pop");
  add(did.read.has_value(), "read");
  add(did.dropped, "drop");
  add(did.recorded, "record");
  add(did.waited, "wait for FIFO");
  add(did.output.count > 0, did.repeat ? "repeat" : "output");
  add(did.spent_pops > 0, did.spent_pops > 1 ? fmt::format("pop {}", did.spent_pops) : "pop");
  return words;
}

std::string counted(std::uint64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

namespace {

Digits shown_digits(const ShownRun& run, int stage) {
  return Digits::of(run.design, stage, key_bits(run.numbers.format, run.numbers.order));
}

/// "4, 9, 12" or "4, 9 +5 more"
template <class Item>
std::string short_list(const std::vector<Item>& first, std::size_t count) {
  const std::size_t listed = count <= 3 ? count : 2;
  return fmt::format("{}{}", fmt::join(first.begin(), first.begin() + listed, ", "),
                     listed < count ? fmt::format(" +{} more", count - listed) : "");
}

std::string output_words(const CycleList& cycles) {
  if (cycles.size() == 1) return fmt::format("cycle {}", cycles.front());
  const bool unbroken = cycles.back() - cycles.front() + 1 == cycles.size();
  return unbroken ? fmt::format("cycles {}–{}", cycles.front(), cycles.back())
                  : "cycles " + short_list(cycles, cycles.size());
}

std::string leaf_value(const Numbers& numbers, const RowList& rows) {
  const std::uint64_t stored = numbers.stored[rows.lowest.front()];
  if (rows.count == 1) return number_text(stored, numbers.format);
  const bool either_sign = numbers.order == Order::Magnitude;
  const std::uint64_t shown =
      either_sign ? sort_key(stored, numbers.format, numbers.order) : stored;
  return fmt::format("{}{} ×{}", either_sign ? "±" : "", number_text(shown, numbers.format),
                     rows.count);
}

std::string leaf_rows(const ShownRun& run, const RowList& rows) {
  const Shares banks{static_cast<int>(run.numbers.rows()), run.design.banks};
  std::vector<std::string> names;
  for (const std::uint32_t row : rows.lowest) {
    names.push_back(std::to_string(row));
    if (run.design.banks > 1) names.back() += fmt::format(" (bank {})", banks.share_of(row));
  }
  return (rows.count == 1 ? "row " : "rows ") + short_list(names, rows.count);
}

std::vector<std::string> node_name(const ShownRun& run, const TreeNode& node) {
  if (node.kind == NodeKind::Leaf) {
    return {leaf_value(run.numbers, node.rows), leaf_rows(run, node.rows)};
  }
  if (node.kind != NodeKind::Branch) return {counted(node.rows.count, "row")};
  const NumberFormat format = run.numbers.format;
  const bool is_sign = format.encoding != Encoding::Unsigned &&
                       shown_digits(run, node.stage).lowest_bit(node.column) == format.bits - 1;
  return {fmt::format("col {}{}", node.column, is_sign ? " (sign)" : "")};
}

}  // namespace

std::vector<std::string> node_words(const ShownRun& run, const TreeNode& node) {
  if (node.kind == NodeKind::Folded) return {counted(node.rows.count, "more row")};
  std::vector<std::string> words = node_name(run, node);
  if (!node.output.empty()) words.push_back(output_words(node.output));
  for (const auto& [word, cycles] : {std::pair{"restart", &node.restarted},
                                     {"record", &node.recorded},
                                     {"reload", &node.reloaded},
                                     {"drop", &node.dropped},
                                     {"redundant", &node.redundant}}) {
    if (cycles->empty()) continue;
    words.push_back(fmt::format("{} {}", word, short_list(*cycles, cycles->size())));
  }
  for (const int place : node.lifo_places) {
    words.push_back(place == 1 ? "LIFO top" : fmt::format("LIFO top−{}", place - 1));
  }
  return words;
}

std::vector<std::string> tree_subtitles(const ShownRun& run, const ReadTree& tree) {
  std::vector<std::string> lines;
  if (tree.now.empty()) {
    lines.push_back(
        fmt::format("{} in {}.", counted(tree.outputs, "number"), counted(tree.cycles, "cycle")));
  }
  for (std::size_t stage = 0; stage < tree.now.size(); ++stage) {
    const StageCycle& did = tree.now[stage];
    const bool has_fifo = stage + 1 < tree.now.size();
    lines.push_back(fmt::format(
        "Cycle {}{}: {}{}.", tree.cycles,
        tree.now.size() > 1 ? fmt::format(", stage {}", stage + 1) : "", action_words(did),
        has_fifo ? fmt::format("; {} in its FIFO", counted(did.fifo, "group")) : ""));
  }
  if (std::string note = tree_cut_note(run, tree); !note.empty()) lines.push_back(std::move(note));
  lines.emplace_back("Edges carry the stored digits. Nodes give the cycles of their events.");
  return lines;
}

std::string tree_cut_note(const ShownRun& run, const ReadTree& tree) {
  if (tree.outputs == run.numbers.outputs()) return "";
  return fmt::format("Cut to the first {} of {} outputs.", tree.outputs, run.numbers.outputs());
}

std::string stage_heading(const ShownRun& run, int stage) {
  const Digits slice = shown_digits(run, stage);
  if (slice.bits == 1) return fmt::format("Stage {}: bit {}", stage + 1, slice.shift);
  return fmt::format("Stage {}: bits {}–{}", stage + 1, slice.shift + slice.bits - 1, slice.shift);
}

}  // namespace sortscape
