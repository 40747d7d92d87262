// The selected design: its breakdown, its critical path, its metrics and its config.
import { digest, metrics, on, state } from "./data.js";
import { byId, fill, make, table, track } from "./dom.js";
import { figure, number, percent } from "./format.js";

/** @param {number[]} amounts */
const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

/**
 * @param {string[]} names
 * @param {string} head
 * @returns {Column<number>}
 */
const nameColumn = (names, head) => ({ head, kind: "text", cell: (i) => names[i] });

/**
 * Bars with their shares of the total. Those of a path start where the last one ended.
 * @param {string} title
 * @param {string} unit
 * @param {string} kind
 * @param {number[]} amounts
 * @returns {Column<number>}
 */
function shareColumn(title, unit, kind, amounts) {
  const total = sum(amounts);
  const full = kind === "delay" ? total : Math.max(...amounts);
  const cell = (/** @type {number} */ i) => {
    const start = kind === "delay" ? sum(amounts.slice(0, i)) : 0;
    return make(
      "span",
      { className: "measure", title: `${number(amounts[i])} ${unit}` },
      track([kind, start / full, (start + amounts[i]) / full]),
      kind === "delay" ? amounts[i].toFixed(3) : percent(amounts[i] / total),
    );
  };
  return { head: [title, make("small", {}, `${number(total)} ${unit}`)], cell };
}

/** @param {Point} point */
function configOf(point) {
  const lines = digest.design_keys.map(
    (key, i) => `${key.replace("design.", "")} = ${point.settings[i]}\n`,
  );
  return `${state.group.config.trimEnd()}\n\n[design]\n${lines.join("")}`;
}

async function copyConfig() {
  try {
    await navigator.clipboard.writeText(configOf(state.selected));
    fill("copied", "Copied. sortscape estimate replays it.");
  } catch {
    // Browsers keep the clipboard from a page served without TLS.
    byId("config").parentElement?.setAttribute("open", "");
    getSelection()?.selectAllChildren(byId("config"));
    fill("copied", "Selected: press Ctrl+C or ⌘C.");
  }
}

byId("copy").onclick = copyConfig;
on(["group", "selected"], () => {
  const point = state.selected;
  const { components, critical_path: path } = digest.layouts[point.layout];
  fill(
    "detail-rank",
    "Selected",
    point.rank > 0 ? ` · rank ${number(point.rank)}` : "",
    point.on_front ? " · on the front" : "",
  );
  fill("detail-label", point.label);
  fill(
    "detail-components",
    table(
      [
        nameColumn(components, "Component"),
        shareColumn("Area", "mm²", "area", point.area_mm2),
        shareColumn("Power", "mW", "power", point.power_mw),
      ],
      [...components.keys()],
    ),
  );
  fill(
    "detail-path",
    table(
      [nameColumn(path, "Critical path"), shareColumn("Delay", "ns", "delay", point.delay_ns)],
      [...path.keys()],
    ),
  );
  fill(
    "detail-metrics",
    table(
      [
        { head: "Metric", kind: "text", cell: (metric) => metric.title },
        { head: "Value", cell: (metric) => figure(point, metric) },
      ],
      metrics,
    ),
  );
  fill("config", configOf(point));
  fill("copied");
});
