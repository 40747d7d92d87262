// How each swept parameter moves each metric.
import { axisTitle, ChartJs } from "./axes.js";
import { allNumbers, BLUE, INK } from "./colours.js";
import { digest, metrics, metricLabels, on, rankMetric, state, tableMetrics } from "./data.js";
import { byId, fill, make, offer, table } from "./dom.js";
import { number, times, readable } from "./format.js";

let effectMetric = rankMetric;
/** @type {{destroy: () => void}[]} */
let effectCharts = [];

const sweptEffects = () => state.group.effects.filter(({ values }) => values.length > 1);

/**
 * @param {Effect} effect
 * @param {Metric} metric
 */
function swing(effect, metric) {
  const values = effect.metrics.map((at) => at[metric.index]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (least === most) return make("span", { className: "note" }, "none");
  const cell = make(
    least > 0 && most / least < 2 ? "span" : "b",
    {},
    least > 0 ? times(most / least) : `${number(least)} to ${number(most)}`,
  );
  cell.title = `${number(least)} to ${number(most)} ${metric.unit}`;
  return cell;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Effect} effect
 */
function effectChart(canvas, effect) {
  const labels = effect.values.map(readable);
  const best = readable(
    state.group.points[0].settings[digest.design_keys.indexOf(effect.key)] ?? "",
  );
  const data = effect.metrics.map((at) => at[effectMetric.index]);
  const paint = { borderColor: BLUE, backgroundColor: BLUE, borderWidth: 1.5, pointRadius: 3.5 };
  const ring = {
    borderColor: INK,
    backgroundColor: "transparent",
    borderWidth: 2,
    pointRadius: 8,
    pointHoverRadius: 8,
    clip: 10,
  };
  return new ChartJs(canvas, {
    type: "line",
    data: {
      labels,
      datasets: [
        { data, showLine: allNumbers(labels), clip: 10, ...paint },
        {
          data: data.map((value, i) => (labels[i] === best ? value : null)),
          showLine: false,
          ...ring,
        },
      ],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      plugins: {
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex === 0,
          callbacks: { label: ({ parsed }) => `${number(parsed.y)} ${effectMetric.unit}` },
        },
      },
      scales: {
        x: { title: axisTitle(effect.key), offset: true, grid: { display: false } },
        y: {
          title: axisTitle(effectMetric.title),
          beginAtZero: true,
          grace: "5%",
          ticks: { callback: (at) => number(Number(at)), maxTicksLimit: 6 },
        },
      },
    },
  });
}

function drawEffects() {
  effectCharts.forEach((chart) => chart.destroy());
  const effects = sweptEffects().filter(({ metrics: [first, ...rest] }) =>
    rest.some((at) => String(at) !== String(first)),
  );
  const canvases = effects.map(({ key }) =>
    make("canvas", { role: "img", ariaLabel: `${effectMetric.label} against ${key}` }),
  );
  fill(
    "effects",
    canvases.map((canvas) => make("div", {}, canvas)),
  );
  effectCharts = effects.map((effect, i) => effectChart(canvases[i], effect));
}

offer("effect-metric", metricLabels, effectMetric.index, (index) => {
  effectMetric = metrics[index];
  drawEffects();
});
on(["group"], () => {
  byId("effects-section").hidden = sweptEffects().length === 0;
  fill(
    "swings",
    table(
      [
        { head: "Parameter", kind: "text", cell: (effect) => effect.key },
        ...tableMetrics.map((metric) => ({
          head: metric.label,
          cell: (/** @type {Effect} */ effect) => swing(effect, metric),
        })),
      ],
      sweptEffects(),
    ),
  );
  drawEffects();
});
