#include <algorithm>
#include <array>
#include <bit>

#include "sorters/tns/components.hpp"
#include "sorters/tns/logic/circuit.hpp"

namespace sortscape {
namespace {

using digital::Stage;

/// Two's complement flips the sign alone; sign-magnitude flips every bit of a negative number.
int signed_bits(const TnsGeometry& geometry, int index) {
  const Encoding encoding = geometry.format.encoding;
  if (encoding == Encoding::Unsigned || geometry.order == Order::Magnitude) return 0;
  if (encoding == Encoding::TwosComplement) return index == 0 ? 1 : 0;
  return geometry.design.bits_per_digit;
}

/// How often `bits` independent bits, of which `ones` are set, differ from the one before.
double changes(double bits, double ones) {
  return bits > ones ? 2 * ones * (bits - ones) / bits : 0;
}

Stage describe_stage(const TnsGeometry& geometry, const Activity& activity, int index) {
  const TnsDesign& design = geometry.design;
  const StageActivity run = stage_counts(activity, index);
  const auto real = [](auto count) {
    return static_cast<double>(static_cast<std::int64_t>(count));
  };
  const int digits = geometry.stage_digits(index);
  const double digit_bits = design.bits_per_digit;
  const double reads = real(run.reads), sensed = real(run.rows_sensed);
  const double long_share = std::max(0.0, reads - real(run.searches)) / (1 + reads);
  // A search of one cycle leaves the same rows valid, on the same column, for the next to reload.
  const double carried = std::max(0.0, sensed - real(run.rows_loaded));
  // The first search of a sort finds no row valid.
  const double least_loaded =
      std::max(long_share * real(run.rows_loaded), index == 0 ? real(activity.rows_stored) : 0);
  // A push leaves no row valid either.
  const double loaded = geometry.is_queue
                            ? real(run.rows_loaded)
                            : std::min(std::max(carried, least_loaded), real(run.rows_loaded));
  const double new_share = (carried + loaded) / (1 + sensed);
  const double valid_toggles = new_share * changes(sensed * digit_bits, real(run.ones_read));
  const double all_toggles =
      new_share * changes(reads * geometry.rows * digit_bits, real(run.all_ones_read));
  const int flipped = signed_bits(geometry, index);
  return {
      .search = design.search,
      .policy = design.lifo_policy,
      .first = index == 0,
      .last = index + 1 == design.stages(),
      .clock_gating = design.clock_gating,
      .rows = real(geometry.rows),
      .banks = real(design.banks),
      .bank_rows = real(geometry.rows_per_bank()),
      .k = design.search == SearchRule::BitTraversal ? 0 : real(design.k),
      .digit_bits = digit_bits,
      .digits = real(digits),
      .column_bits = real(std::bit_width(static_cast<unsigned>(digits))),
      .signed_bits = real(flipped),
      .kept_sign = real(flipped > 0 && geometry.format.encoding != Encoding::TwosComplement),
      .slots_in = index == 0 ? 0 : real(geometry.fifo_slots(index - 1, activity)),
      .slots_out = real(geometry.fifo_slots(index, activity)),
      .cycles = real(activity.cycles),
      .numbers = real(activity.numbers),
      .searches = real(run.searches),
      .long_searches = real(run.searches) * long_share,
      .reads = reads,
      .records = real(run.records),
      .reloads = real(run.reloads),
      .outputs = real(run.outputs),
      .groups_in = index == 0 ? 0 : real(stage_counts(activity, index - 1).outputs),
      .rows_loaded = loaded,
      .rows_carried = carried,
      .digit_toggles = design.row_gating ? valid_toggles : all_toggles,
      .valid_toggles = valid_toggles,
  };
}

void add_components(const Stage& stage, const LogicTechnology& logic, Bill& bill) {
  double flops = 0;
  const auto add = [&](Part part, const Circuit& circuit) {
    bill[part] += circuit_cost(circuit, logic);
    flops += circuit.flops;
  };
  add(Part::StatusRegisters, digital::status_registers(stage));
  if (stage.k > 0) add(Part::Lifo, digital::lifo(stage));
  add(Part::NumberExclusion, digital::number_exclusion(stage));
  add(Part::MinCheck, digital::min_check(stage));
  if (stage.load_checks() > 0 || !stage.first) add(Part::LoadCheck, digital::load_check(stage));
  if (stage.last) add(Part::OutputEncoder, digital::output_encoder(stage));
  add(Part::CrossArrayProcessor, digital::cross_array_processor(stage));
  if (!stage.last) add(Part::SliceFifos, digital::slice_fifo(stage));
  add(Part::Clock, digital::clock(stage, flops));
}

struct LogicStep {
  const char* name;
  double delay_ns;
};

using StagePath = std::array<LogicStep, 5>;

StagePath stage_path(const Stage& stage, const LogicTechnology& logic) {
  const auto step = [&](const char* name, const Depth& depth) {
    return LogicStep{name, depth_ns(depth, logic)};
  };
  const auto slower = [](const LogicStep& a, const LogicStep& b) {
    return a.delay_ns > b.delay_ns ? a : b;
  };
  return {step("status registers", digital::status_registers_depth(stage)),
          slower(step("LIFO read", digital::lifo_depth(stage)),
                 step("FIFO read", digital::slice_fifo_depth(stage))),
          step("number exclusion", digital::number_exclusion_depth(stage)),
          step("min check", digital::min_check_depth(stage)),
          slower(step("output encoder", digital::output_encoder_depth(stage)),
                 step("state controller", digital::state_controller_depth(stage)))};
}

double path_ns(const StagePath& path) {
  double sum = 0;
  for (const LogicStep& step : path) sum += step.delay_ns;
  return sum;
}

digital::Groups describe_groups(const TnsGeometry& geometry, const StageActivity& run,
                                const Stage& stage) {
  const double count = row_groups(geometry);
  const auto loaded = static_cast<double>(run.groups_loaded);
  // With one bit per digit, the rows that are excluded take their next digit too.
  const double advanced = stage.digit_bits == 1 ? static_cast<double>(run.rows_sensed)
                                                : stage.rows_carried + stage.searches;
  return {.read_ahead = geometry.design.read_ahead,
          .count = count,
          .rows = stage.rows / count,

          .active = active_groups(geometry, run),
          .woken = loaded * stage.rows_loaded / std::max(1.0, static_cast<double>(run.rows_loaded)),
          .written = static_cast<double>(run.groups_written),
          .rows_searched = static_cast<double>(run.rows_loaded),
          .rows_restarted = static_cast<double>(run.rows_restarted),
          .rows_advanced = static_cast<double>(run.rows_restarted) + advanced};
}

/// Banks are no part of grouped logic.
Stage describe_grouped_stage(TnsGeometry geometry, const Activity& activity, int index) {
  geometry.design.banks = 1;
  return describe_stage(geometry, activity, index);
}

void add_grouped_components(const Stage& stage, const digital::Groups& groups,
                            const LogicTechnology& logic, Bill& bill) {
  const auto add = [&](Part part, const Circuit& circuit) {
    bill[part] += circuit_cost(circuit, logic);
  };
  add(Part::DigitProcessor, digital::held_digits(stage, groups));
  add(Part::StatusRegisters, digital::grouped_status_registers(stage, groups));
  add(Part::Lifo, digital::grouped_lifo(stage, groups));
  add(Part::NumberExclusion, digital::grouped_exclusion(stage, groups));
  add(Part::MinCheck, digital::min_check(stage));
  if (stage.last) add(Part::OutputEncoder, digital::grouped_output_encoder(stage));
  add(Part::CrossArrayProcessor, digital::group_minimum(stage, groups));
  if (!stage.last) add(Part::SliceFifos, digital::slice_fifo(stage));
  add(Part::Clock, digital::grouped_clock(stage, groups));
}

/// Its first two steps give the valid rows.
StagePath grouped_path(const Stage& stage, const digital::Groups& groups,
                       const LogicTechnology& logic) {
  return {{{"status registers", depth_ns(digital::grouped_status_depth(groups), logic)},
           {"LIFO read", depth_ns(digital::grouped_lifo_depth(stage), logic)},
           {"number exclusion", depth_ns(digital::grouped_exclusion_depth(stage, groups), logic)},
           {"group minimum", depth_ns(digital::group_minimum_depth(stage, groups), logic)},
           {"min check", depth_ns(digital::grouped_decision_depth(stage, groups), logic)}}};
}

void add_steps(std::span<const LogicStep> steps, Bill& bill) {
  for (const LogicStep& step : steps) {
    if (step.delay_ns > 0) bill.add_step(step.name, step.delay_ns, Check::Logic);
  }
}

// Each adds a stage's components, and returns its path.
SORTSCAPE_PER_POINT StagePath add_stage(const TnsGeometry& geometry, const Activity& activity,
                                        int index, const LogicTechnology& logic, Bill& bill) {
  const Stage stage = describe_stage(geometry, activity, index);
  add_components(stage, logic, bill);
  return stage_path(stage, logic);
}

SORTSCAPE_PER_POINT StagePath add_grouped_stage(const TnsGeometry& geometry,
                                                const Activity& activity, int index,
                                                const LogicTechnology& logic, Bill& bill) {
  const Stage stage = describe_grouped_stage(geometry, activity, index);
  const digital::Groups groups = describe_groups(geometry, stage_counts(activity, index), stage);
  add_grouped_components(stage, groups, logic, bill);
  return grouped_path(stage, groups, logic);
}

/// A push has a path of its own, which is taken to be shorter than a search with its read.
[[gnu::noinline]] void add_pushes(const TnsGeometry& geometry, const Activity& activity,
                                  const LogicTechnology& logic, Bill& bill) {
  const TnsDesign& design = geometry.design;
  Stage stage = describe_stage(geometry, activity, 0);
  stage.clock_gating = design.clock_gating || design.grouped();
  const digital::Pushes pushes{
      static_cast<double>(activity.rows_stored), static_cast<double>(geometry.stage_bits(0)),
      design.grouped() ? stage.rows / row_groups(geometry) : stage.bank_rows};
  bill[Part::StatusRegisters] += circuit_cost(digital::arriving_rows(stage, pushes), logic);
  bill.add_step("pop request", depth_ns(digital::queue_control_depth(stage), logic), Check::Logic);
  if (stage.k == 0) return;
  bill[Part::Lifo] += circuit_cost(digital::patched_entries(stage, pushes), logic);
  bill[Part::Lifo] += circuit_cost(digital::push_check(stage, pushes), logic);
}

}  // namespace

void add_valid_rows_steps(const TnsGeometry& geometry, const Activity& activity,
                          const LogicTechnology& logic, Bill& bill) {
  // They are the same in every stage.
  const Stage stage = describe_grouped_stage(geometry, activity, 0);
  const StagePath path =
      grouped_path(stage, describe_groups(geometry, stage_counts(activity, 0), stage), logic);
  add_steps(std::span(path).first(2), bill);
}

void add_tns_logic(const TnsGeometry& geometry, const Activity& activity,
                   const LogicTechnology& logic, Bill& bill) {
  const auto add = geometry.design.grouped() ? add_grouped_stage : add_stage;
  StagePath longest = add(geometry, activity, 0, logic, bill);
  for (int index = 1; index < geometry.design.stages(); ++index) {
    const StagePath path = add(geometry, activity, index, logic, bill);
    if (path_ns(path) > path_ns(longest)) longest = path;
  }
  add_steps(longest, bill);
  if (geometry.is_queue) add_pushes(geometry, activity, logic, bill);
}

}  // namespace sortscape
