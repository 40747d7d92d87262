// Intervals for the leading designs, how often each comes first, and a tornado of technology values.
import { metricNamed, metrics, metricTitles, on, state } from "./data.js";
import { byId, fill, make, note, offer, table, track } from "./dom.js";
import { number, percent } from "./format.js";

/** Maps values onto a track. @param {number[]} values @returns {(value: number) => number} */
function trackScale(values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) => (most > least ? 0.01 + (0.98 * (value - least)) / (most - least) : 0.5);
}

/** @param {Contender[]} contenders @param {Metric} metric */
function drawContenders(contenders, { index, label, unit }) {
  const at = trackScale(contenders.flatMap(({ low, nominal, high }) => [low[index], nominal[index], high[index]]));
  fill("contenders", table([
    { head: "Design", kind: "text", cell: (one) => one.label },
    { head: "Comes first", cell: (one) => make("span", { className: "measure" }, track(["share", 0, one.first_share]), percent(one.first_share)) },
    { head: "5 to 95% interval", kind: "wide", cell: ({ low, nominal, high }) =>
      track(["band", at(low[index]), at(high[index])], ["mark", at(nominal[index]), at(nominal[index])]) },
    { head: [label, make("small", {}, unit)], cell: ({ low, nominal, high }) =>
      [number(nominal[index]), make("small", {}, `${number(low[index])} to ${number(high[index])}`)] },
  ], contenders));
}

/** @param {Sensitivity[]} sensitivities @param {Contender} first @param {Metric} metric */
function tornado(sensitivities, first, metric) {
  const nominal = first.nominal[metric.index];
  const at = trackScale([nominal, ...sensitivities.flatMap((one) => [one.at_low, one.at_high])]);
  const centre = at(nominal);
  return [
    make("h3", {}, "The technology values that matter most"),
    note(`${metric.title} of ${first.label}, nominally ${number(nominal)}, with one value at each end of its range.`),
    table([
      { head: "Technology value", kind: "text", cell: (one) => one.key },
      { head: "Change", kind: "wide", cell: (one) => track(["low", centre, at(one.at_low)], ["high", centre, at(one.at_high)], ["mark", centre, centre]) },
      { head: make("span", { className: "key" }, "At its low end"), cell: (one) => number(one.at_low) },
      { head: make("span", { className: "key high" }, "At its high end"), cell: (one) => number(one.at_high) },
    ], sensitivities),
  ];
}

on(["group"], () => {
  const study = state.group.uncertainty;
  byId("uncertainty-section").hidden = !study?.contenders.length;
  if (!study?.contenders.length) return;
  const { contenders, sensitivities, samples } = study;
  const metric = metricNamed(study.metric);
  fill("uncertainty-note", `Over ${number(samples)} samples of the technology's ranges, ${contenders[0].label} `,
    `has the best ${metric.label} of these designs in ${percent(contenders[0].first_share)}.`);
  offer("band-metric", metricTitles, metric.index, (index) => drawContenders(contenders, metrics[index]));
  drawContenders(contenders, metric);
  fill("tornado", sensitivities.length > 0 ? tornado(sensitivities, contenders[0], metric) : "");
});
