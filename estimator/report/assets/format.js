// Numbers and settings as text.
import { make } from "./dom.js";

const fourDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/** As in report.md. @param {number | undefined} value */
export function number(value) {
  if (value === undefined || !Number.isFinite(value)) return "n/a";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(4)).toExponential();
  return (size >= 1000 ? whole : fourDigits).format(value);
}

/** @param {number} share */
export function percent(share) {
  if (!Number.isFinite(share)) return "n/a";
  return share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`;
}

/** @param {number} ratio */
export const times = (ratio) =>
  Number.isFinite(ratio) ? `${number(Number(ratio.toPrecision(3)))}×` : "n/a";

/**
 * A TOML value as people read it: a string loses its quotes, and [8, 24] is 8+24.
 * @param {string} value
 */
export function readable(value) {
  if (/^\[.*\]$/.test(value))
    return value.slice(1, -1).replaceAll(" ", "").replaceAll(",", "+") || "none";
  return value.replace(/^(["'])(.*)\1$/s, "$2");
}

/** A table's heading. @param {Metric} metric */
export const heading = (metric) => [metric.label, make("small", {}, metric.unit)];

/**
 * The 95% confidence interval, where Monte Carlo runs give one.
 * @param {Point} point
 * @param {Metric} metric
 */
export function confidence(point, metric) {
  // The stored interval of cycles is of the runs with errors; the metric is of the clean run.
  const interval = metric.name === "cycles" ? undefined : point.accuracy?.[metric.name];
  return Array.isArray(interval) && interval[1] < interval[2]
    ? { low: interval[1], high: interval[2] }
    : undefined;
}

/**
 * A point's value, with its confidence interval below.
 * @param {Point} point
 * @param {Metric} metric
 */
export function figure(point, metric) {
  const interval = confidence(point, metric);
  const range = interval
    ? make("small", {}, `${number(interval.low)} to ${number(interval.high)}`)
    : "";
  return [number(point.metrics[metric.index]), range];
}
