// Intervals for the leading designs, how often each comes first, and a tornado of technology values.
import { metricNamed, metrics, metricLabels, on, state } from "./data.js";
import { byId, fill, make, note, offer, table, track, warning } from "./dom.js";
import { number, percent } from "./format.js";

const MOST_SENSITIVITIES = 12;

/**
 * Maps values onto a track.
 * @param {number[]} values
 * @returns {(value: number) => number}
 */
function trackScale(values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) => (most > least ? 0.01 + (0.98 * (value - least)) / (most - least) : 0.5);
}

/**
 * @param {Contender[]} contenders
 * @param {Metric} metric
 */
function drawContenders(contenders, { index, title }) {
  const at = trackScale(
    contenders.flatMap(({ low, nominal, high }) => [low[index], nominal[index], high[index]]),
  );
  const band = (/** @type {Contender} */ one) => {
    const [low, nominal, high] = [one.low[index], one.nominal[index], one.high[index]];
    const bars = track(["band", at(low), at(high)], ["mark", at(nominal), at(nominal)]);
    return [bars, make("small", {}, `${number(nominal)} (${number(low)} to ${number(high)})`)];
  };
  fill(
    "contenders",
    table(
      [
        { head: "Design", kind: "text", cell: (one) => one.label },
        { head: [title, make("small", {}, "nominal, and 5 to 95%")], kind: "wide", cell: band },
        {
          head: "Comes first",
          cell: (one) => [percent(one.first_share), track(["share", 1 - one.first_share, 1])],
        },
      ],
      contenders,
    ),
  );
}

/**
 * @param {Sensitivity[]} sensitivities
 * @param {Contender} first
 * @param {Metric} metric
 */
function tornado(sensitivities, first, metric) {
  const nominal = first.nominal[metric.index];
  const at = trackScale([nominal, ...sensitivities.flatMap((one) => [one.at_low, one.at_high])]);
  const centre = at(nominal);
  return [
    make("h3", {}, "The technology values that matter most"),
    note(
      `${metric.title} of ${first.label}, nominally ${number(nominal)}, `,
      "with one value at the low and the high end of its range.",
    ),
    table(
      [
        { head: "Technology value", kind: "text", cell: (one) => one.key },
        {
          head: "Change",
          kind: "wide",
          cell: (one) =>
            track(
              ["low", centre, at(one.at_low)],
              ["high", centre, at(one.at_high)],
              ["mark", centre, centre],
            ),
        },
        { head: make("span", { className: "key" }, "Low"), cell: (one) => number(one.at_low) },
        {
          head: make("span", { className: "key high" }, "High"),
          cell: (one) => number(one.at_high),
        },
      ],
      sensitivities,
    ),
  ];
}

on(["group"], () => {
  const study = state.group.uncertainty;
  byId("uncertainty-section").hidden = !study?.contenders.length;
  if (!study?.contenders.length) return;
  const { contenders, sensitivities, samples } = study;
  const metric = metricNamed(study.metric);
  fill(
    "uncertainty-note",
    `The leading designs over ${number(samples)} samples of the technology's ranges. `,
    "A sample prices them all alike, so one can always come first although intervals overlap.",
  );
  // Among them is the share of samples in which a design cannot be built.
  fill("sampling-warnings", state.group.warnings.map(warning));
  offer("band-metric", metricLabels, metric.index, (index) =>
    drawContenders(contenders, metrics[index]),
  );
  drawContenders(contenders, metric);
  fill(
    "tornado",
    sensitivities.length > 0
      ? tornado(sensitivities.slice(0, MOST_SENSITIVITIES), contenders[0], metric)
      : "",
  );
});
