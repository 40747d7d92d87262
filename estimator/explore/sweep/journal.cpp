#include "explore/sweep/journal.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

constexpr std::uint64_t kMergeMemory = std::uint64_t{8} << 20;

struct BatchHead {
  std::uint64_t checksum = 0;  ///< of the rest of the batch
  std::array<std::uint32_t, kLists> sizes{};
  Tally tally{};

  std::uint64_t batch_bytes() const {
    return sizeof(BatchHead) +
           sizeof(Entry) * std::accumulate(sizes.begin(), sizes.end(), std::uint64_t{0});
  }
};

// A change of these sizes changes what shard folders store, and needs a new schema of run.json.
static_assert(sizeof(BatchHead) == 536 && sizeof(Entry) == 16);

}  // namespace

std::size_t Tally::slot_of(const Limit* limit) {
  if (limit == nullptr) return 0;
  const auto slot =
      1 + static_cast<std::size_t>(std::ranges::find(all_limits(), limit) - all_limits().begin());
  if (slot > all_limits().size() || slot >= kFirstConstraint)
    throw std::logic_error("a limit has no slot in the tally");
  return slot;
}

Tally& Tally::operator+=(const Tally& other) {
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] += other.counts[i];
  return *this;
}

std::string Batch::encode() {
  BatchHead head{.tally = tally};
  for (std::size_t i = 0; i < kLists; ++i)
    head.sizes[i] = static_cast<std::uint32_t>(lists[i].size());
  std::string bytes(bytes_of(&head));
  for (std::vector<Entry>& list : lists) {
    std::sort(list.begin(), list.end());
    bytes += bytes_of(list.data(), list.size());
  }
  seal(bytes);
  return bytes;
}

Journal::Journal(const std::filesystem::path& path, DiskFile::Mode mode) : file_(path, mode) {
  std::uint64_t offset = 0;
  std::string bytes;
  for (BatchHead head; offset + sizeof head <= file_.size(); offset += bytes.size()) {
    file_.read(offset, &head, sizeof head);
    if (offset + head.batch_bytes() > file_.size()) break;
    bytes.resize(head.batch_bytes());
    file_.read(offset, bytes.data(), bytes.size());
    if (!is_sealed(bytes)) break;
    note(offset, bytes);
  }
  if (mode == DiskFile::Mode::Write) file_.truncate(offset);
}

void Journal::note(std::uint64_t offset, std::string_view encoded) {
  BatchHead head;
  std::memcpy(&head, encoded.data(), sizeof head);
  tally_ += head.tally;
  auto& starts = starts_.emplace_back();
  starts[0] = offset + sizeof head;
  for (std::size_t i = 0; i < kLists; ++i)
    starts[i + 1] = starts[i] + head.sizes[i] * sizeof(Entry);
}

void Journal::append(std::string_view encoded) {
  const std::uint64_t offset = file_.size();
  file_.append(encoded);
  note(offset, encoded);
}

Merger::Merger(const std::vector<const Journal*>& journals, List list) {
  const auto index = static_cast<std::size_t>(list);
  for (const Journal* journal : journals) {
    for (const auto& starts : journal->starts_)
      runs_.push_back({&journal->file_, starts[index], starts[index + 1]});
  }
  buffer_entries_ =
      std::clamp<std::uint64_t>(kMergeMemory / sizeof(Entry) / (runs_.size() + 1), 8, 1024);
  for (std::size_t run = 0; run < runs_.size(); ++run) push_from(run);
}

void Merger::push_from(std::size_t run) {
  Run& source = runs_[run];
  if (source.used == source.buffer.size()) {
    if (source.offset == source.end) return;
    source.buffer.resize(std::min(buffer_entries_, (source.end - source.offset) / sizeof(Entry)));
    source.file->read(source.offset, source.buffer.data(), source.buffer.size() * sizeof(Entry));
    source.offset += source.buffer.size() * sizeof(Entry);
    source.used = 0;
  }
  heap_.push_back({source.buffer[source.used++], run});
  std::push_heap(heap_.begin(), heap_.end());
}

std::optional<std::uint32_t> Merger::group() const {
  return heap_.empty() ? std::nullopt : std::optional(heap_.front().entry.group);
}

std::optional<Entry> Merger::next(std::uint32_t group) {
  if (this->group() != group) return std::nullopt;
  std::pop_heap(heap_.begin(), heap_.end());
  const Head head = heap_.back();
  heap_.pop_back();
  push_from(head.run);
  return head.entry;
}

}  // namespace sortscape
