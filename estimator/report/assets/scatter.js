// The Pareto plot: its controls, its legend, and clicks on its points.
import { canBeLog, ChartJs, fitAxis, suitsLog } from "./axes.js";
import { MUTED } from "./colours.js";
import {
  digest,
  metricNamed,
  metrics,
  metricLabels,
  on,
  parameters,
  selectPoint,
  state,
} from "./data.js";
import { byId, fill, make, offer } from "./dom.js";
import { confidence, number } from "./format.js";
import { designLayers, publishedLayer, selectionLayer, staircaseLayer } from "./layers.js";

const [yAxis, xAxis] = /** @type {const} */ (["y", "x"]).map((id, i) => ({
  id,
  metric: metricNamed(digest.display.plot_metrics[i]),
  log: /** @type {HTMLInputElement} */ (byId(`${id}-log`)),
  place: (/** @type {number} */ value) => value,
}));
/** @type {Parameter} */
let colourBy = parameters()[0];

/**
 * @param {Metric} metric
 * @param {Point[]} points
 */
const valuesOf = (metric, points) =>
  points.map((point) => point.metrics[metric.index]).filter(Number.isFinite);

/**
 * @param {{datasetIndex: number, index: number}} element
 * @returns {Mark}
 */
const markAt = ({ datasetIndex, index }) => scatter.data.datasets[datasetIndex].data[index];

/**
 * The designs under the pointer, nearest first.
 * @param {import("chart.js").ActiveElement[]} elements
 */
const pointsAt = (elements) => elements.flatMap((element) => markAt(element).point ?? []);

// Chart.js's own "nearest" would also find the ring and the corners of the staircase.
Reflect.set(
  Reflect.get(ChartJs, "Interaction").modes,
  "named",
  (
    /** @type {import("chart.js").Chart} */ chart,
    /** @type {import("chart.js").ChartEvent} */ event,
  ) => {
    const at = ChartJs.helpers.getRelativePosition(event, chart);
    const distance = (/** @type {import("chart.js").InteractionItem} */ { element }) =>
      Math.hypot(element.x - at.x, element.y - at.y);
    return chart
      .getElementsAtEventForMode(/** @type {any} */ (event), "point", {}, false)
      .filter((item) => markAt(item).label !== undefined)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, 1);
  },
);

/** @param {import("chart.js").TooltipItem<"scatter">} item */
function tooltipLines(item) {
  const { point, x, y } = /** @type {Mark} */ (item.raw);
  const value = (/** @type {Metric} */ metric, /** @type {number} */ drawn) =>
    `${metric.title}: ${number(point ? point.metrics[metric.index] : drawn)}`;
  return [value(yAxis.metric, y), value(xAxis.metric, x)];
}

/**
 * In a crowd only the front has them.
 * @param {Point} point
 */
const hasErrorBars = (point) => point.on_front || state.shown.length <= 250;

/** @param {import("chart.js").Chart} chart */
function drawErrorBars({ ctx, scales, data }) {
  if (data.datasets.length === 0) return; // the chart is drawn once before it has data or axes
  const pixel = (/** @type {number} */ x, /** @type {number} */ y) =>
    /** @type {const} */ ([
      scales.x.getPixelForValue(xAxis.place(x)),
      scales.y.getPixelForValue(yAxis.place(y)),
    ]);
  ctx.save();
  ctx.beginPath();
  for (const point of state.shown.filter(hasErrorBars)) {
    const [x, y] = [xAxis, yAxis].map(({ metric }) => point.metrics[metric.index]);
    const [across, up] = [xAxis, yAxis].map(({ metric }) => confidence(point, metric));
    if (across) {
      ctx.moveTo(...pixel(across.low, y));
      ctx.lineTo(...pixel(across.high, y));
    }
    if (up) {
      ctx.moveTo(...pixel(x, up.low));
      ctx.lineTo(...pixel(x, up.high));
    }
  }
  ctx.strokeStyle = MUTED;
  ctx.lineWidth = 0.6;
  ctx.stroke();
  ctx.restore();
}

/** @type {import("chart.js").Chart<"scatter", Mark[]>} */
const scatter = new ChartJs("scatter", {
  type: "scatter",
  data: { datasets: [] },
  plugins: [{ id: "errorBars", beforeDatasetsDraw: drawErrorBars }],
  options: {
    interaction: { mode: /** @type {any} */ ("named") },
    layout: { autoPadding: false, padding: { top: 6, right: 6 } },
    // Drawing again must wait until Chart.js is done with the event.
    onClick: (_, elements) =>
      pointsAt(elements).forEach((point) => queueMicrotask(() => selectPoint(point))),
    onHover: (_, elements, chart) => {
      chart.canvas.style.cursor = pointsAt(elements).length > 0 ? "pointer" : "";
    },
    plugins: {
      tooltip: {
        callbacks: {
          title: (items) => items.map(({ raw }) => /** @type {Mark} */ (raw).label ?? ""),
          label: tooltipLines,
        },
      },
    },
  },
});

/** @param {Layer} layer */
function legendEntry({
  label = "",
  pointStyle,
  pointRadius,
  backgroundColor,
  borderColor,
  borderWidth,
  borderDash,
}) {
  const canvas = make("canvas", { width: 40, height: 40 });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  Object.assign(pen, {
    fillStyle: backgroundColor,
    strokeStyle: borderColor,
    lineWidth: borderWidth,
  });
  pen.scale(2, 2);
  pen.setLineDash(/** @type {number[]} */ (borderDash ?? []));
  const shape = { pointStyle, radius: Math.min(Number(pointRadius) || 9, 8), borderWidth: 1 };
  ChartJs.helpers.drawPoint(pen, /** @type {any} */ (shape), 10, 10);
  return make("li", {}, canvas, label);
}

/**
 * @param {Point[]} points
 * @param {Published[]} far
 */
function plotNote(points, far) {
  const sentences = [
    points.length > 0 ? "Click a point for its details." : "No design passes the filters.",
  ];
  if (digest.pareto.length > 0) {
    const names = digest.pareto.map((name) => metricNamed(name).label).join(", ");
    sentences.push(`Pale points are off the sweep's Pareto front (${names}).`);
  }
  if (points.some((point) => confidence(point, xAxis.metric) ?? confidence(point, yAxis.metric))) {
    sentences.push("Bars are 95% confidence intervals.");
  }
  for (const { label } of far) sentences.push(`“${label}” lies far outside the plot.`);
  return sentences.join(" ");
}

/**
 * A published point more than a factor of 3 from every design would squeeze them into a corner.
 * @param {Published} published
 * @param {Metric} metric
 */
function isNear(published, metric) {
  const [value, values] = [published.metrics[metric.name], valuesOf(metric, state.group.points)];
  return value <= 3 * Math.max(...values) && 3 * value >= Math.min(...values);
}

function drawScatter() {
  const [x, y] = [xAxis.metric, yAxis.metric];
  const points = state.shown.filter(
    ({ metrics: at }) => Number.isFinite(at[x.index]) && Number.isFinite(at[y.index]),
  );
  const stated = state.group.published.filter(({ metrics: at }) => x.name in at && y.name in at);
  const published = stated.filter((one) => isNear(one, x) && isNear(one, y));
  for (const axis of [xAxis, yAxis]) {
    const { metric } = axis;
    const ends = points.flatMap((point) =>
      hasErrorBars(point) ? Object.values(confidence(point, metric) ?? {}) : [],
    );
    const values = [
      ...valuesOf(metric, points),
      ...ends,
      ...published.map((one) => one.metrics[metric.name]),
    ];
    const { options, place } = fitAxis(metric.title, values, axis.log.checked);
    axis.place = place;
    axis.log.disabled = !canBeLog(values);
    Reflect.set(scatter.options.scales ?? {}, axis.id, options);
  }
  // A design that does not wear has no lifetime, and no place on that axis.
  const hasPlace = (/** @type {Point} */ point) =>
    [x, y].every(({ index }) => Number.isFinite(point.metrics[index]));
  const marks = points
    .filter(hasPlace)
    .map((point) => ({
      x: xAxis.place(point.metrics[x.index]),
      y: yAxis.place(point.metrics[y.index]),
      label: point.label,
      point,
    }));
  scatter.data.datasets = [
    ...designLayers(marks, colourBy),
    staircaseLayer(marks, x, y),
    selectionLayer(marks),
    ...published.map(({ label, metrics: at }, i) =>
      publishedLayer({ x: at[x.name], y: at[y.name], label }, i),
    ),
  ];
  scatter.update();
  fill("legend", scatter.data.datasets.filter((layer) => layer.label).map(legendEntry));
  fill(
    "plot-note",
    plotNote(
      points,
      stated.filter((one) => !published.includes(one)),
    ),
  );
}

for (const axis of [xAxis, yAxis]) {
  const use = (/** @type {Metric} */ metric) => {
    axis.metric = metric;
    axis.log.checked = suitsLog(valuesOf(metric, state.group.points));
  };
  use(axis.metric);
  axis.log.onchange = drawScatter;
  offer(`${axis.id}-metric`, metricLabels, axis.metric.index, (index) => {
    use(metrics[index]);
    drawScatter();
  });
}

on(["group"], () => {
  const choices = parameters();
  colourBy = choices.find(({ name }) => name === colourBy.name) ?? choices[0];
  offer(
    "colour-by",
    choices.map(({ name }) => name),
    choices.indexOf(colourBy),
    (index) => {
      colourBy = choices[index];
      drawScatter();
    },
  );
});
on(["group", "shown", "selected"], drawScatter);
