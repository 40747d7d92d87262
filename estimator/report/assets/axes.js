// Chart.js, and its axes fitted as in the SVG figures.
import { INK, MUTED } from "./colours.js";
import { number } from "./format.js";

/** @type {typeof import("chart.js").Chart & {helpers: typeof import("chart.js/helpers")}} */
export const ChartJs = Reflect.get(window, "Chart");
Object.assign(ChartJs.defaults, {
  animation: false,
  maintainAspectRatio: false,
  color: MUTED,
  borderColor: "#e4e7eb",
});
ChartJs.defaults.font.family = getComputedStyle(document.body).fontFamily;
ChartJs.defaults.plugins.legend.display = false;
ChartJs.defaults.plugins.tooltip.displayColors = false;

/** @param {string} text */
export const axisTitle = (text) => ({ display: true, text, color: INK, font: { size: 13 } });

/** @param {number[]} values */
export const canBeLog = (values) =>
  values.some((value) => value > 0) && !values.some((value) => value < 0);

/** @param {number[]} values */
export const suitsLog = (values) =>
  canBeLog(values) && Math.max(...values) > 10 * Math.min(...values.filter((value) => value > 0));

/**
 * Round values between two powers of ten, whose exponents are given.
 * @param {number} low
 * @param {number} high
 */
function logTicks(low, high) {
  const span = high - low;
  if (span < 0.8) {
    const size = (10 ** high - 10 ** low) / 7;
    const step =
      [1, 2, 5, 10].map((m) => m * 10 ** Math.floor(Math.log10(size))).find((s) => s >= size) ??
      size;
    return Array.from({ length: 8 }, (_, i) => (Math.ceil(10 ** low / step) + i) * step).filter(
      (at) => at <= 10 ** high,
    );
  }
  const ticks = [];
  for (let decade = Math.floor(low); decade <= high; decade += Math.ceil(span / 9)) {
    ticks.push(...(span > 3 ? [1] : [1, 2, 5]).map((multiple) => multiple * 10 ** decade));
  }
  return ticks.filter((at) => at >= 10 ** low * (1 - 1e-9) && at <= 10 ** high);
}

/**
 * An axis's options, and where a value goes on it. A logarithmic one gives zero a tick of its own.
 * @param {string} title
 * @param {number[]} values
 * @param {boolean} log
 * @returns {{options: object, place: (value: number) => number}}
 */
export function fitAxis(title, values, log) {
  if (!log || !canBeLog(values)) {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const padding = (most - least) / 25 || Math.abs(most) / 10 || 1;

    const callback = (/** @type {number} */ at) => (at < 0 && least >= 0 ? null : number(at));
    const ticks = { callback, includeBounds: false, maxRotation: 0, maxTicksLimit: 9 };
    const range = values.length > 0 ? { min: least - padding, max: most + padding } : {};
    return {
      options: { type: "linear", title: axisTitle(title), ticks, ...range },
      place: (value) => value,
    };
  }
  const exponents = values.filter((value) => value > 0).map(Math.log10);
  const [bottom, top] = [Math.min(...exponents), Math.max(...exponents)];
  const hasZero = exponents.length < values.length;
  const start = hasZero ? Math.floor(bottom) - Math.max(1, (top - bottom) / 8) : bottom;
  const padding = Math.max((top - start) / 25, 0.02);
  const zero = 10 ** start;
  const places = hasZero
    ? [zero, ...logTicks(Math.floor(bottom), top + padding)]
    : logTicks(bottom - padding, top + padding);
  const options = {
    type: "logarithmic",
    title: axisTitle(title),
    min: 10 ** (start - padding),
    max: 10 ** (top + padding),
    afterBuildTicks: (/** @type {import("chart.js").Scale} */ scale) => {
      scale.ticks = places.map((value) => ({ value }));
    },
    ticks: {
      callback: (/** @type {number} */ at) => number(hasZero && at === zero ? 0 : at),
      maxRotation: 0,
      major: { enabled: false },
    },
  };
  return { options, place: (value) => (value > 0 ? value : zero) };
}
