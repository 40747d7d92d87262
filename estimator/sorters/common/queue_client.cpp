#include "sorters/common/queue_client.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "io/shipped.hpp"
#include "sorters/common/free_rows.hpp"
#include "sorters/common/word.hpp"

namespace sortscape {
namespace {

constexpr std::uint32_t kPopOperation = 0xFFFFFFFF;

struct RowsUsed {
  std::vector<std::uint32_t> operations;  ///< the row of a push, or `kPopOperation`
  std::vector<std::uint32_t> outputs;
};

RowsUsed rows_used(const SortRun& run) {
  RowsUsed used;
  FreeRows free_rows(run.geometry.rows);
  std::vector<std::uint32_t> of_push;
  run.numbers.each_operation(
      [&](std::uint32_t index) {
        used.operations.push_back(of_push.emplace_back(free_rows.take(index)));
      },
      [&] {
        used.operations.push_back(kPopOperation);
        free_rows.give_back(
            used.outputs.emplace_back(of_push.at(run.output.rows[used.outputs.size()])));
      });
  return used;
}

class QueueHarness final : public Harness {
 public:
  QueueHarness(const Rtl& rtl, const SortRun& run, Nets& nets)
      : numbers_(run.numbers.stored),
        used_(rows_used(run)),
        by_row_(run),
        pushes_(run.geometry.rows),
        nets_(nets) {
    by_row_.numbers.stored.assign(run.geometry.rows, 0);
    by_row_.output.rows = used_.outputs;
    sorter_ = rtl.make_harness(by_row_, nets);
  }

  std::vector<int> driven() const override { return sorter_->driven(); }
  void drive() override { sorter_->drive(); }

  void begin_cycle() override {
    set("in_pop", next_ < used_.operations.size() && !pushes());
    set("in_push", pushes());
    if (!pushes()) return;
    set("in_number", numbers_[pushed_]);
    set("in_row", used_.operations[next_]);
  }

  std::optional<std::uint32_t> finish_cycle() override {
    std::optional<std::uint32_t> row = sorter_->finish_cycle();
    if (row && *row < pushes_.size()) row = pushes_[*row];
    if (nets_.values[nets_.outputs.at("in_ready")] == 0) return row;
    if (pushes()) {
      by_row_.numbers.stored[used_.operations[next_]] = numbers_[pushed_];
      pushes_[used_.operations[next_]] = pushed_++;
    }
    ++next_;
    return row;
  }

 private:
  bool pushes() const {
    return next_ < used_.operations.size() && used_.operations[next_] != kPopOperation;
  }

  void set(const char* port, std::uint64_t value) {
    for (const int net : Nets::bus(nets_.inputs, port))
      nets_.set(net, (std::exchange(value, value >> 1) & 1) != 0);
  }

  const std::vector<std::uint64_t>& numbers_;
  RowsUsed used_;
  SortRun
      by_row_;  ///< as the sorter's harness sees it: the numbers are those that the rows hold now
  std::vector<std::uint32_t> pushes_;  ///< that wrote them
  Nets& nets_;
  std::unique_ptr<Harness> sorter_;
  std::size_t next_ = 0;
  std::uint32_t pushed_ = 0;
};

}  // namespace

std::vector<std::uint32_t> named_rows(const SortRun& run) {
  return run.geometry.is_queue() ? rows_used(run).outputs : run.output.rows;
}

void add_queue_client(const SortRun& run, TextFiles& files) {
  const std::vector<std::uint32_t> operations = rows_used(run).operations;
  files["operations.hex"] = fmt::format("{:x}\n", fmt::join(operations, "\n"));
  files["queue_client.v"] =
      with_defaults(asset("sorters/common/queue_client.v"),
                    {{"BITS", std::to_string(run.geometry.format.bits)},
                     {"ROW_BITS", std::to_string(address_bits(run.geometry.rows))},
                     {"PUSHES", std::to_string(run.numbers.stored.size())},
                     {"OPERATIONS", std::to_string(operations.size())}});
}

std::unique_ptr<Harness> make_queue_harness(const Rtl& rtl, const SortRun& run, Nets& nets) {
  return std::make_unique<QueueHarness>(rtl, run, nets);
}

}  // namespace sortscape
