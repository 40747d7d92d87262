// The digest, and what the reader has chosen of it.
import { byId } from "./dom.js";
import { readable } from "./format.js";

/** @type {Digest} */
export const digest = JSON.parse(byId("digest").textContent ?? "");
export const { families } = digest.display;

/** @type {Metric[]} */
export const metrics = digest.metrics.map((name, index) => ({
  name,
  index,
  ...digest.display.metrics[index],
}));
export const metricLabels = metrics.map((metric) => metric.label);

/** @param {string} name */
export const metricNamed = (name) => metrics[digest.metrics.indexOf(name)];
export const rankMetric = metricNamed(digest.rank_by);
export const tableMetrics = digest.display.table_metrics.map(metricNamed);

export const state = {
  group: digest.groups[0],
  /** Those of the group's points that pass the filters. */
  shown: digest.groups[0].points,
  selected: digest.groups[0].points[0],
};

/** @typedef {"group" | "shown" | "selected"} Change */
/** @type {[Change[], () => void][]} */
const views = [];

/**
 * Runs `draw` after each of these changes.
 * @param {Change[]} changes
 * @param {() => void} draw
 */
export const on = (changes, draw) => views.push([changes, draw]);

/** @param {Change} change */
function announce(change) {
  for (const [changes, draw] of views) if (changes.includes(change)) draw();
}

/** @param {Group} group */
export function chooseGroup(group) {
  Object.assign(state, { group, shown: group.points, selected: group.points[0] });
  announce("group");
}

/** @param {Point[]} points */
export function showPoints(points) {
  state.shown = points;
  announce("shown");
}

/** @param {Point} point */
export function selectPoint(point) {
  state.selected = point;
  announce("selected");
}

export const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The strategy, then each design key that varies within the group. @returns {Parameter[]} */
export function parameters() {
  const { points } = state.group;
  const present = families.filter((_, index) => points.some((point) => point.family === index));
  /** @type {Parameter} */
  const strategy = {
    name: "strategy",
    of: (point) => families[point.family].name,
    values: present.map(({ name }) => name),
  };
  const keys = digest.design_keys.map((name, index) => {
    const of = (/** @type {Point} */ point) => readable(point.settings[index]);
    return { name, of, values: [...new Set(points.map(of))].sort(naturalOrder) };
  });
  return [strategy, ...keys.filter(({ values }) => values.length > 1)];
}
