// Colour-blind-safe colours: Okabe and Ito's for names, and the viridis ramp for numbers.
import { families, state } from "./data.js";

export const INK = "#1b1f24";
export const MUTED = "#59636e";
export const BLUE = "#0072b2";
const NAMED = [BLUE, "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#f0e442"];
const OTHER = "#8c959f";
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
const MOST_RAMP_KEYS = 9;

/** @param {number} fraction */
function ramp(fraction) {
  const place = fraction * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  const channels = RAMP[below].map((from, i) =>
    Math.round(from + (place - below) * (RAMP[below + 1][i] - from)),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string[]} values */
export const allNumbers = (values) => values.every((value) => Number.isFinite(Number(value)));

/**
 * A colour for each of a parameter's values, and the entries of its legend.
 * @param {Parameter} parameter
 * @returns {{of: (point: Point) => string, keys: [string, string][]}}
 */
export function colouring({ name, of, values }) {
  if (name === "strategy") {
    const present = families.filter((family) => !family.baseline && values.includes(family.name));
    return {
      of: (point) => families[point.family].colour,
      keys: present.map((family) => [family.name, family.colour]),
    };
  }
  /** @type {[string, string][]} */
  let keys;
  if (allNumbers(values)) {
    keys = values.map((value, i) => [value, ramp(i / (values.length - 1))]);
  } else {
    // With more values than colours, those of the best designs get them.
    const leading = [...new Set(state.group.points.map(of))].slice(0, NAMED.length);
    keys = values.filter((value) => leading.includes(value)).map((value, i) => [value, NAMED[i]]);
  }
  const colours = new Map(keys);
  if (keys.length < values.length) keys.push(["other", OTHER]);
  const stride = Math.ceil(keys.length / MOST_RAMP_KEYS);
  return {
    of: (point) => colours.get(of(point)) ?? OTHER,
    keys: keys.filter((_, i) => i % stride === 0 || i === keys.length - 1),
  };
}
