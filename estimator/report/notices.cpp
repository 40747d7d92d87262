#include "report/notices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "report/table.hpp"

namespace sortscape {

namespace notice {
namespace {

std::string assignment_text(const Assignment& one) { return one.key + " = " + one.value; }

std::string sizes_text(const CheckGap& gap) {
  std::vector<std::string> sizes;
  for (const auto& [name, value, checked] : gap.outside)
    sizes.push_back(fmt::format("{} {} (checked: {} to {})", name, value, checked[0], checked[1]));
  return fmt::format("{}", fmt::join(sizes, ", "));
}

std::string cause_text(const ExpectedErrors& of) {
  switch (of.cause) {
    case ExpectedErrors::GivenRate:
      return "device.bit_error_rate flips them";
    case ExpectedErrors::ReadPath:
      return fmt::format("the read path misreads {:.2g} of the cells (see the sense. values)",
                         of.misread);
    case ExpectedErrors::StuckCells:
      return "cells are stuck (device.stuck_on, device.stuck_off)";
    case ExpectedErrors::MeasuredLevels:
      return fmt::format("the measured levels of {}-bit cells overlap at device.age = {:g} s",
                         of.cell_bits, of.age_s);
    case ExpectedErrors::Spreads:
      return fmt::format(
          "the spreads of the two states overlap: device.on_spread takes a 1 down to {:.3g} uS, "
          "and "
          "device.off_spread takes a 0 up to {:.3g} uS",
          of.weakest_one_usiemens, of.strongest_zero_usiemens);
    default:
      return fmt::format(
          "the levels of {}-bit cells lie too close for their spread, noise and drift",
          of.cell_bits);
  }
}

std::string words(const std::string& text) { return text; }

std::string words(const CheckGap& gap) {
  return "the logic model is extrapolated beyond what synthesis checked: " +
         (gap.outside.empty() ? "no " + circuit_name(gap.kind) + " was synthesised"
                              : sizes_text(gap));
}

std::string words(const IdleKey& idle) {
  return assignment_text(idle) + " has no effect on this design";
}

std::string words(const IdleValue& idle) {
  constexpr std::array kCauses{
      "this technology has no drift; give device.drift_spread, or measure cells at several ages",
      "device.age is 0", "the table of measured cells takes its place",
      "this technology has no measured cells"};
  return fmt::format("technology.{} has no effect: {}", idle.key, kCauses.at(idle.cause));
}

std::string words(const ExpectedErrors& of) {
  return fmt::format(
      "{} is expected to err: it misreads {} of its stored bits ({:.3g}%), where a correct sort "
      "allows {}, because {}{}",
      of.design.empty() ? "this design" : of.design,
      of.errors < 100 ? fmt::format("{:.2g}", of.errors) : fmt::format("{:.0f}", of.errors),
      100 * of.rate, kMostBitErrorsOfCorrectSort, cause_text(of), of.design.empty() ? "" : ".");
}

std::string words(const AgeBeyondMeasured& of) {
  return fmt::format(
      "device.age = {:g} s is beyond the oldest measured cells, at {:g} s; their drift is {}",
      of.age_s, of.oldest_s, of.drift_known ? "extrapolated" : "unknown, and left out");
}

std::string words(const RateBelowMeasured& of) {
  return fmt::format(
      "the expected bit errors are extrapolated: the measured cells cannot show a rate below about "
      "{:.0e}",
      of.least_rate);
}

std::string words(const FittedFactors& of) {
  const auto [area, energy, delay, sense_delay] = of.factors;
  return fmt::format(
      "different sorters are compared in the technology {}, whose factors (area {:.3g}, energy "
      "{:.3g}, delay {:.3g}, sense delay {:.3g}) reproduce one design and distort the others; "
      "compare architectures in a technology without factors, such as rram-45nm",
      quote(of.technology), area, energy, delay, sense_delay);
}

std::string words(const MixedMemories& of) {
  return fmt::format(
      "sorters are compared in the technology {}, in which only the {} has a macro's overheads; "
      "give both memories overheads (`tech fit-sram` writes both sets), or neither",
      quote(of.technology), of.sram_is_built ? "SRAM" : "memristor array");
}

std::string words(const UnbuiltInSamples& of) {
  return fmt::format(
      "{} cannot be built in {} of the {} sampled technologies, which its intervals leave out",
      of.design, of.lost, of.samples);
}

std::string words(const NoDesignOf& of) {
  return fmt::format("no {} sorter can be built for this workload and technology", of.sorter);
}

std::string words(const FirstTrialOnly& of) {
  return fmt::format("this is the first of {} trials", of.trials);
}

std::string words(const LargestShares& of) {
  const auto share = [&](int i) {
    return fmt::format("{} ({:.0f}%)", of.shares.at(i).first, 100 * of.shares.at(i).second);
  };
  const double ratio = of.loading_over_sort;
  return fmt::format(
             "The largest share of its area is {}; of its power, {}; of its clock period, {}.",
             share(0), share(1), share(2)) +
         (ratio < 1
              ? ""
              : fmt::format(" Writing its numbers takes {:.{}f} times as long as sorting them.",
                            ratio, ratio < 10 ? 1 : 0));
}

std::string words(const AtEdgeOfAxis& of) {
  const char* slices = of.at_top ? "more slices" : "fewer slices";
  const char* value = of.at_top ? "a higher value" : "a lower value";
  return fmt::format("The best design's {} is at the edge of its axis; {} may be better.",
                     assignment_text(of.best), of.counts_slices ? slices : value);
}

std::string words(const UnsweptGain& of) {
  const bool raises = info(of.metric).higher_is_better;
  return fmt::format("{}, which was not swept, would {} the best design's {} by {:.0f}%.",
                     assignment_text(of.change), raises ? "raise" : "lower", info(of.metric).name,
                     100 * (raises ? of.gain - 1 : 1 - 1 / of.gain));
}

std::string words(const CorrectSortsOnly& of) {
  return fmt::format(
      "Only designs that are expected to sort correctly are accepted: {}. A bound of your own "
      "under [constraints] changes that.",
      of.constraint);
}

std::string words(const PinnedKeys& of) {
  std::vector<std::string> pins(of.keys.size());
  std::ranges::transform(of.keys, pins.begin(), assignment_text);
  return fmt::format("The config pins {}.", fmt::join(pins, ", "));
}

std::string words(const SearchCoverage& of) {
  if (of.exhaustive) return fmt::format("All {} designs were tried.", of.designs);
  return fmt::format(
      "The search {}tried {} designs, with {} simulations, of {:.3g} combinations of keys. It "
      "cannot prove that none is better.",
      of.interrupted ? "was interrupted. It " : "", of.designs, of.simulations, of.combinations);
}

std::string words(const ShortLife& of) {
  return fmt::format(
      "the cells of this design last less than a year: at full rate they wear out in {}, with "
      "device.endurance = {:g} writes; "
      "bound lifetime_s under [constraints], or set design.memory = \"sram\"",
      duration_text(of.lifetime_s), of.endurance);
}

std::string words(const RankingIgnoresJob& of) {
  return fmt::format(
      "{} counts the sort alone, but the job also says how the numbers get to the sorter; rank.by "
      "= \"{}\" ranks by the whole job",
      info(of.ranked).name, info(of.of_job).name);
}

std::string words(const WinnerFrom& of) {
  const std::string lead =
      of.lead < 1.005 ? ""
      : std::isfinite(of.lead)
          ? fmt::format(", better end to end by a factor of {}", rounded(of.lead))
          : "";
  return fmt::format("{}: {}{}.", of.source == Source::Stream ? "On a stream" : "If resident",
                     of.design, lead);
}

std::string words(const Defaults& of) {
  std::vector<std::string> chosen;
  if (!of.format.empty())
    chosen.push_back(fmt::format("the format {} (see workload.format)", of.format));
  if (!of.technology.empty())
    chosen.push_back(fmt::format("the technology {} (see --tech)", of.technology));
  return fmt::format("Chose {}.", fmt::join(chosen, " and "));
}

std::string words(const HeldOut& of) {
  const MetricInfo& metric = info(of.metric);
  const double behind = std::abs(of.best_finalist / of.on_reported - 1);
  return fmt::format(
      "Chosen on {} {}, where its {} was {}; all figures are of {} others.{}", of.searched,
      of.of_trials ? "of the trials" : "of the sorts", metric.name, significant(of.on_searched),
      of.reported,
      behind >= 0.005
          ? fmt::format(" Another listed design does {:.0f}% better on those.", 100 * behind)
          : "");
}

std::string words(const BrokenOnHeldOut& of) {
  return fmt::format(
      "the winner met {} in the search, but has {} on the numbers that were held out",
      of.constraint, significant(of.value));
}

std::string words(const Slowdowns& of) {
  return fmt::format(
      "Its time is {:.2f}x on the same numbers shuffled, {:.2f}x already sorted, and {:.2f}x "
      "reversed.",
      of.shuffled, of.sorted, of.reversed);
}

std::string words(Fact fact) {
  switch (fact) {
    case Fact::DifferentJobs:
      return "these sorters do different jobs: some give row numbers, others bare values; set "
             "workload.output to \"rows\" or \"values\"";
    case Fact::SortWithoutErrors:
      return "this is the sort without device errors";
    case Fact::PathWithoutErrors:
      return "the path is that of cells without errors; [device] changes only the accuracy metrics";
    case Fact::NoLocks:
      return "this file system has no locks; see that no other run writes the same folder";
    case Fact::MapFinalists:
      return "A map lists one design of each sorter and memory, and only the best of each "
             "contender is searched well.";
    case Fact::OneSample:
      return "A winner on one sample may do worse on the next; several trials or sorts let half "
             "be held out.";
    case Fact::RowsAssumed:
      return "Every sorter has to give row numbers; workload.output changes that.";
    default:
      return "The command optimize searches all keys together.";
  }
}

}  // namespace
}  // namespace notice

std::string sentence(const Notice& notice) {
  return std::visit([](const auto& one) { return notice::words(one); }, notice);
}

Warnings sentences(const Notices& notices) {
  Warnings all;
  for (const Notice& notice : notices) add_new(all, {sentence(notice)});
  return all;
}

std::string circuit_name(const CircuitKind& kind) {
  return fmt::format("{}{}{}", kind.sorter, kind.with.empty() ? "" : " with ",
                     fmt::join(kind.with, " and "));
}

std::string gap_text(const CheckGap& gap) {
  if (gap.cause == CheckGap::Factors) return "a fitted factor multiplies it";
  if (gap.cause == CheckGap::OtherValues) return "no check was run with this technology's values";
  if (gap.cause == CheckGap::OtherSizes) return notice::sizes_text(gap);
  if (gap.kind.check != Check::Logic) {
    return gap.kind.with.empty() ? "its check does not give all sizes"
                                 : "no check was run" + circuit_name(gap.kind);
  }
  return "no " + circuit_name(gap.kind) + " was synthesised in this library";
}

std::string job_label(const Config& config) {
  constexpr std::array kOutputs{"row numbers or values", "row numbers", "values"};
  const Geometry job = config.geometry(0);
  if (job.is_queue())
    return fmt::format("{} from a queue, pushes included",
                       kOutputs.at(static_cast<int>(job.output)));
  const std::int64_t sorts = std::max<std::int64_t>(1, config.device.sorts_per_write);
  return fmt::format("{} from {}, {} sort{} per write", kOutputs.at(static_cast<int>(job.output)),
                     job.source == Source::Stream ? "a stream" : "a resident array", sorts,
                     sorts == 1 ? "" : "s");
}

std::string caution_text(const Caution& caution, Metric rank_by) {
  if (caution.best_correct.empty())
    return sentence(caution.why) +
           " No feasible design of this sweep is expected to sort correctly.";
  const MetricInfo& metric = info(rank_by);
  return fmt::format("{} The best design that is expected to sort correctly is {} ({}: {}{}{}).",
                     sentence(caution.why), caution.best_correct, metric.label,
                     significant(caution.its_score), metric.unit.empty() ? "" : " ", metric.unit);
}

std::string best_correct_text(const SummaryGroup& group) {
  if (!group.caution) return "the same";
  return group.caution->best_correct.empty() ? "none" : group.caution->best_correct;
}

bool any_leader_errs(const SweepSummary& summary) {
  return std::ranges::any_of(summary.groups,
                             [](const SummaryGroup& group) { return group.caution.has_value(); });
}

}  // namespace sortscape
