// Narrows the plot and the ranking by parameter, by bounds on metrics, or to the front.
import { digest, metricNamed, on, parameters, showPoints, state } from "./data.js";
import { byId, fill, make } from "./dom.js";
import { number } from "./format.js";

const MOST_CHIPS = 16;

/**
 * What a point must pass, by the control that asks for it.
 * @type {Map<string, (point: Point) => boolean>}
 */
const demands = new Map();

/**
 * @param {string} name
 * @param {(point: Point) => boolean} test
 */
function demand(name, test) {
  const tests = [...demands.set(name, test).values()];
  showPoints(state.group.points.filter((point) => tests.every((passes) => passes(point))));
}

/**
 * @param {string} name
 * @param {Content} controls
 */
const filterRow = (name, controls) =>
  make(
    "div",
    { className: "filter", role: "group", ariaLabel: name },
    make("span", { className: "note" }, name),
    make("div", {}, controls),
  );

/**
 * A button that stays down until it is pressed again.
 * @param {string} name
 * @param {(down: boolean) => void} toggled
 */
function chip(name, toggled) {
  const button = make("button", { ariaPressed: "false" }, name);
  button.onclick = () => {
    const down = button.ariaPressed === "false";
    button.ariaPressed = String(down);
    toggled(down);
  };
  return button;
}

/** @param {Parameter} parameter */
function valueFilter({ name, of, values }) {
  if (values.length > MOST_CHIPS) {
    const select = make(
      "select",
      { ariaLabel: name },
      ["any", ...values].map((value) => new Option(value)),
    );
    select.onchange = () =>
      demand(
        name,
        (point) => select.selectedIndex === 0 || of(point) === values[select.selectedIndex - 1],
      );
    return filterRow(name, select);
  }
  const wanted = new Set();
  return filterRow(
    name,
    values.map((value) =>
      chip(value, (down) => {
        wanted[down ? "add" : "delete"](value);
        demand(name, (point) => wanted.size === 0 || wanted.has(of(point)));
      }),
    ),
  );
}

/** @param {Metric} metric */
function boundFilter({ name, title, index, higher_is_better: atLeast }) {
  const input = make("input", { type: "number", step: "any", name });
  input.oninput = () => {
    const bound = input.valueAsNumber;
    demand(
      name,
      ({ metrics }) =>
        Number.isNaN(bound) || (atLeast ? metrics[index] >= bound : metrics[index] <= bound),
    );
  };
  return filterRow(title, make("label", {}, atLeast ? "at least" : "at most", input));
}

function resetFilters() {
  demands.clear();
  const clear = make(
    "button",
    {
      onclick: () => {
        resetFilters();
        showPoints(state.group.points);
      },
    },
    "Clear filters",
  );
  fill(
    "filters",
    filterRow(
      "Pareto front",
      chip("front only", (down) => demand("front", (point) => !down || point.on_front)),
    ),
    parameters()
      .filter(({ values }) => values.length > 1)
      .map(valueFilter),
    [...new Set([digest.rank_by, ...digest.pareto])].map(metricNamed).map(boundFilter),
    clear,
  );
}

// On a phone the filters would push the selected design off the screen.
byId("filter-box").toggleAttribute("open", innerWidth > 900);
on(["group"], resetFilters);
on(["group", "shown"], () => {
  const [shown, all] = [state.shown.length, state.group.points.length];
  fill("matching", shown < all ? `${number(shown)} of ${number(all)} designs pass` : "");
});
