#include "sorters/tns/engine/step_stage.hpp"

#include <algorithm>
#include <iterator>

#include "sorters/common/word.hpp"

namespace sortscape {
namespace {

/// Bit `bit` of each word, as a mask.
template <class Mask>
Mask bit_plane(const std::vector<std::uint64_t>& words, int bit) {
  Mask plane;
  for (std::size_t first = 0; first < words.size(); first += 64) {
    std::uint64_t block = 0;
    for (std::size_t row = first; row < std::min(words.size(), first + 64); ++row) {
      block |= ((words[row] >> bit) & 1) << (row - first);
    }
    plane.append(block);
  }
  plane.resize(words.size());
  return plane;
}

}  // namespace

StepStage::StepStage(const TnsDesign& design, const Numbers& numbers, int stage,
                     std::size_t listed_rows)
    : design_(design),
      digits_(Digits::of(design, stage, key_bits(numbers.format, numbers.order))),
      is_last_(stage + 1 == design.stages()),
      listed_rows_(listed_rows),
      banks_(std::min<std::int64_t>(design.banks, numbers.rows())),
      is_queue_(numbers.is_queue()),
      phase_(is_queue_ ? Phase::Start : Phase::Idle) {
  const Shares split{static_cast<int>(numbers.rows()), design.banks};
  const std::vector<std::uint64_t> blank(is_queue_ ? numbers.rows() : 0);
  const auto all_rows = (is_queue_ ? blank : numbers.stored).begin();
  auto first = all_rows;
  for (std::size_t index = 0; index < banks_.size(); ++index) {
    Bank& bank = banks_[index];
    const std::size_t rows = split.size(index);
    const std::vector<std::uint64_t> stored(first, first + rows);
    std::vector<std::uint64_t> keys = stored;
    for (std::uint64_t& key : keys) key = sort_key(key, numbers.format, numbers.order);
    for (int bit = digits_.shift; bit < digits_.shift + digits_.bits; ++bit) {
      bank.lines.push_back({bit_plane<Mask>(stored, bit), bit_plane<Mask>(keys, bit)});
      bank.lines.back().ones = bank.lines.back().stored.count();
    }
    bank.first_row = first - all_rows;
    bank.unsorted = bank.valid = Mask(rows);
    first += rows;
  }
}

template <class Check>
bool StepStage::any_bank(Check check) const {
  return std::any_of(banks_.begin(), banks_.end(), check);
}

template <class Select>
RowList StepStage::list(Select mask_of) const {
  RowList rows;
  if (listed_rows_ == 0) return rows;
  for (const Bank& bank : banks_) {
    const Mask& mask = mask_of(bank);
    rows.count += mask.count();
    for (auto row = mask.find_first(); row != Mask::npos && rows.lowest.size() < listed_rows_;
         row = mask.find_next(row)) {
      rows.lowest.push_back(bank.first_row + row);
    }
  }
  return rows;
}

std::vector<LifoEntry> StepStage::lifo() const {
  std::vector<LifoEntry> entries(lifo_columns_.size());
  for (std::size_t index = 0; index < entries.size(); ++index) {
    entries[index] = {list([index](const Bank& bank) -> const Mask& { return bank.lifo[index]; }),
                      lifo_columns_[index].resume, spent(index)};
  }
  return entries;
}

std::uint64_t StepStage::active_groups() const {
  if (!design_.grouped()) return 0;
  std::uint64_t groups = 0;
  std::size_t latest = Mask::npos;
  for (const Bank& bank : banks_) {
    for (auto row = bank.valid.find_first(); row != Mask::npos; row = bank.valid.find_next(row)) {
      const std::size_t group = (bank.first_row + row) / design_.group_rows;
      groups += group != latest;
      latest = group;
    }
  }
  return groups;
}

bool StepStage::spent(std::size_t index) const {
  return !any_bank(
      [index](const Bank& bank) { return bank.lifo[index].intersects(bank.unsorted); });
}

bool StepStage::top_is_spent() const {
  return !lifo_columns_.empty() && spent(lifo_columns_.size() - 1);
}

bool StepStage::search_is_over() const {
  if (column_ == digits_.columns()) return true;
  if (design_.search != SearchRule::Tns) return false;
  int rows = 0;
  for (const Bank& bank : banks_) {
    for (auto row = bank.valid.find_first(); row != Mask::npos; row = bank.valid.find_next(row)) {
      if (++rows > 1) return false;
    }
  }
  return true;
}

StageCycle StepStage::step(GroupFifo& in, GroupFifo& out) {
  StageCycle did;
  if (phase_ == Phase::Idle && !in.empty()) take_group(in, did);
  did.busy = phase_ != Phase::Idle;
  if (phase_ == Phase::Start) start_search(did);
  if (phase_ == Phase::Read && !did.fetched) {
    if (column_ < digits_.columns()) read_digit(did);
    if (search_is_over()) phase_ = Phase::Output;
  }
  if (did.busy && !did.redundant) {
    did.valid = list([](const Bank& bank) -> const Mask& { return bank.valid; });
  }
  if (phase_ == Phase::Output || phase_ == Phase::Repeat) output(out, did);
  return did;
}

// An entry holds all rows whose keys begin as the path does, up to its branch. No row is less.
void StepStage::push(std::uint32_t row, std::uint64_t stored, std::uint64_t key) {
  const auto joins = [&](const Columns& entry) {
    const int below_prefix = digits_.lowest_bit(entry.branch) + digits_.width(entry.branch);
    return ((key ^ path_) & ~low_bits(below_prefix)) == 0;
  };
  while (key < path_ && !lifo_columns_.empty() && !joins(lifo_columns_.back())) pop();

  Bank& bank = *std::prev(std::ranges::upper_bound(banks_, row, {}, &Bank::first_row));
  row -= bank.first_row;
  for (std::size_t bit = 0; bit < bank.lines.size(); ++bit) {
    BitLine& line = bank.lines[bit];
    line.ones += (stored >> bit & 1) - static_cast<std::uint64_t>(line.stored.test(row));
    line.stored[row] = (stored >> bit & 1) != 0;
    line.key[row] = (key >> bit & 1) != 0;
  }
  bank.unsorted.set(row);
  for (std::size_t index = 0; index < lifo_columns_.size(); ++index) {
    Columns& entry = lifo_columns_[index];
    bank.lifo[index][row] = joins(entry);
    if (joins(entry) || phase_ == Phase::Repeat) entry.resume = entry.branch;
  }
  phase_ = Phase::Start;
}

void StepStage::take_group(GroupFifo& in, StageCycle& did) {
  auto bank = banks_.begin();
  for (const std::uint32_t row : in.front()) {
    while (row - bank->first_row >= bank->unsorted.size()) ++bank;
    bank->unsorted.set(row - bank->first_row);
  }
  in.pop_front();
  did.took_group = true;
  phase_ = Phase::Start;
}

void StepStage::start_search(StageCycle& did) {
  if (top_is_spent()) {
    pop();
    did.redundant = true;
    ++counts_.redundant_cycles;
    return;
  }
  did.restarted = lifo_columns_.empty();
  for (Bank& bank : banks_) {
    bank.valid = bank.unsorted;
    if (!did.restarted) bank.valid &= bank.lifo.back();
    counts_.rows_loaded += bank.valid.count();
    if (did.restarted && design_.grouped()) counts_.rows_restarted += bank.valid.count();
  }
  counts_.groups_loaded += active_groups();
  did.fetched = did.restarted && design_.read_ahead;
  column_ = did.restarted ? 0 : lifo_columns_.back().resume;
  if (!did.restarted) {
    if (const int branch = lifo_columns_.back().branch; branch < column_)
      path_ |= std::uint64_t{1} << (digits_.lowest_bit(branch) - digits_.shift);
    did.reloaded = column_;
    ++counts_.reloads;
    did.popped_on_reload = design_.lifo_policy == LifoPolicy::PopOnReload;
    if (did.popped_on_reload) pop();
  }
  recording_ = design_.k > 0 && (design_.search == SearchRule::Tns ||
                                 (design_.search == SearchRule::ColumnSkip && did.restarted));
  ++counts_.searches;
  phase_ = Phase::Read;
}

void StepStage::read_digit(StageCycle& did) {
  DigitRead read{.column = column_};
  const int lowest = digits_.lowest_bit(column_) - digits_.shift;
  const int width = digits_.width(column_);
  ++counts_.reads;
  counts_.groups_read += active_groups();
  for (Bank& bank : banks_) {
    counts_.rows_sensed += bank.valid.count();
    for (int place = 0; place < width; ++place) {
      const BitLine& line = bank.lines[lowest + place];
      bank.kept = bank.valid;
      const std::uint64_t ones = (bank.kept &= line.stored).count();
      counts_.ones_read += ones;
      counts_.levels_read += ones << place;
      counts_.all_ones_read += line.ones;
      counts_.all_levels_read += line.ones << place;
    }
    bank.kept = bank.valid;
  }
  for (int place = width - 1; place >= 0; --place) {
    read.excluded |= read_bit(lowest + place, place, read);
  }
  if (read.excluded && recording_) record(did);
  for (Bank& bank : banks_) bank.valid = bank.kept;
  ++column_;
  did.read = read;
}

/// Keeps the rows with a 0 in this bit of their key, if there are any. True if that excludes some.
bool StepStage::read_bit(int bit, int place, DigitRead& read) {
  const bool excludes =
      any_bank([bit](const Bank& bank) { return bank.kept.intersects(bank.lines[bit].key); }) &&
      any_bank([bit](const Bank& bank) { return !bank.kept.is_subset_of(bank.lines[bit].key); });
  if (excludes) {
    for (Bank& bank : banks_) bank.kept -= bank.lines[bit].key;
  }
  const bool is_one =
      any_bank([bit](const Bank& bank) { return bank.kept.intersects(bank.lines[bit].key); });
  path_ = (path_ & ~(std::uint64_t{1} << bit)) | std::uint64_t{is_one} << bit;
  if (any_bank([bit](const Bank& bank) { return bank.kept.intersects(bank.lines[bit].stored); })) {
    read.digit |= 1U << place;
  }
  return excludes;
}

void StepStage::record(StageCycle& did) {
  if (std::ssize(lifo_columns_) == design_.k) {
    did.dropped = true;
    for (Bank& bank : banks_) bank.lifo.erase(bank.lifo.begin());
    lifo_columns_.erase(lifo_columns_.begin());
  }
  for (Bank& bank : banks_) bank.lifo.push_back(bank.valid);
  lifo_columns_.push_back({column_, digits_.recorded_column(column_)});
  did.recorded = true;
  ++counts_.records;
  if (!did.reloaded) counts_.groups_written += active_groups();
}

void StepStage::pop() {
  for (Bank& bank : banks_) bank.lifo.pop_back();
  lifo_columns_.pop_back();
}

void StepStage::output(GroupFifo& out, StageCycle& did) {
  did.waited =
      !is_last_ && design_.fifo_depth != kAutoFifoDepth && std::ssize(out) == design_.fifo_depth;
  if (did.waited) return;
  if (phase_ == Phase::Repeat) counts_.groups_repeating += active_groups();
  std::vector<std::uint32_t>& rows = out.emplace_back();
  for (Bank& bank : banks_) {
    for (auto row = bank.valid.find_first(); row != Mask::npos && (!is_last_ || rows.empty());
         row = bank.valid.find_next(row)) {
      rows.push_back(bank.first_row + row);
      bank.valid.reset(row);
      bank.unsorted.reset(row);
    }
  }
  did.output.count = rows.size();
  did.output.lowest.assign(rows.begin(), rows.begin() + std::min(rows.size(), listed_rows_));
  did.repeat = phase_ == Phase::Repeat;
  ++counts_.outputs;
  if (!is_last_) counts_.fifo_peak = std::max<std::uint64_t>(counts_.fifo_peak, out.size());
  phase_ = Phase::Repeat;
  const bool repeats_left = any_bank([](const Bank& bank) { return bank.valid.any(); });
  if (!repeats_left || design_.search == SearchRule::BitTraversal) end_search(did);
}

void StepStage::end_search(StageCycle& did) {
  const int free_pops = design_.lifo_policy == LifoPolicy::Ideal ? design_.k : 1;
  for (; did.spent_pops < free_pops && top_is_spent(); ++did.spent_pops) pop();
  phase_ = Phase::Start;
  if (is_queue_ || any_bank([](const Bank& bank) { return bank.unsorted.any(); })) return;
  phase_ = Phase::Idle;
  lifo_columns_.clear();
  for (Bank& bank : banks_) bank.lifo.clear();
}

}  // namespace sortscape
