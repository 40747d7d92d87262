// Builds elements. Text only ever becomes text nodes, so no name can turn into markup.

/**
 * @param {Content} content
 * @returns {(Node | string)[]}
 */
const flatten = (content) => (Array.isArray(content) ? content.flatMap(flatten) : [content]);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Content[]} content
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...content) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...flatten(content));
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} id
 * @param {Content[]} content
 */
export const fill = (id, ...content) => byId(id).replaceChildren(...flatten(content));

/** @param {Content[]} content */
export const note = (...content) => make("p", { className: "note" }, content);

/** @param {string} text */
export const warning = (text) =>
  make("p", { className: "warning" }, make("b", {}, "Warning: "), text);

/**
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export function table(columns, rows) {
  const head = columns.map(({ head, kind }) => make("th", { className: kind ? "text" : "" }, head));
  const body = rows.map((row) =>
    make(
      "tr",
      {},
      columns.map(({ cell, kind }) => make("td", { className: kind ?? "" }, cell(row))),
    ),
  );
  return make(
    "div",
    { className: "scroll" },
    make("table", {}, make("thead", {}, make("tr", {}, head)), make("tbody", {}, body)),
  );
}

/**
 * Fills a select. With one choice it reads as plain text.
 * @param {string} id
 * @param {string[]} names
 * @param {number} chosen
 * @param {(index: number) => void} choose
 */
export function offer(id, names, chosen, choose) {
  const select = /** @type {HTMLSelectElement} */ (byId(id));
  select.replaceChildren(...names.map((name) => new Option(name)));
  select.selectedIndex = chosen;
  select.disabled = names.length < 2;
  select.onchange = () => choose(select.selectedIndex);
}

/**
 * Bars between two fractions of a track's length.
 * @param {[kind: string, from: number, to: number][]} bars
 */
export function track(...bars) {
  return make(
    "span",
    { className: "track" },
    bars.map(([kind, from, to]) => {
      const bar = make("i", { className: kind });
      bar.style.left = `${100 * Math.min(from, to) || 0}%`;
      bar.style.width = `${100 * Math.abs(to - from) || 0}%`;
      return bar;
    }),
  );
}
