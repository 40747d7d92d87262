// The map of a search: its verdict, and the contenders of the square that the reader picks.
import { chooseGroup, digest, rankMetric } from "./data.js";
import { byId, fill, make, note, table } from "./dom.js";
import { heading, number } from "./format.js";

/** @param {Square} square */
function squareTable(square) {
  /** @type {[string, "total_latency_us" | "total_energy_nj" | "total_area_mm2"][]} */
  const costs = [
    ["Time (µs)", "total_latency_us"],
    ["Energy (nJ)", "total_energy_nj"],
    ["Area (mm²)", "total_area_mm2"],
  ];
  return table(
    [
      { head: "Technology", kind: "text", cell: (one) => one.technology },
      { head: "Contender", kind: "text", cell: (one) => one.name },
      { head: "Its best design", kind: "text", cell: (one) => one.design },
      ...costs.map(([head, field]) => ({
        head,
        cell: (/** @type {SquareEntry} */ one) => number(one[field]),
      })),
      { head: heading(rankMetric), cell: (one) => number(one.score) },
    ],
    square.contenders,
  );
}

/** @param {Square[]} squares */
function offerSquares(squares) {
  const spots = [...byId("map").querySelectorAll(".spot")];
  spots.forEach((spot, index) => {
    const square = squares[index];
    const pick = () => {
      for (const other of spots) other.setAttribute("aria-current", String(other === spot));
      fill("square", make("h3", {}, square.workload), squareTable(square));
      const group = digest.groups.find(({ workload }) => workload === square.workload);
      if (group) chooseGroup(group);
      byId("square").scrollIntoView({ block: "nearest" });
    };
    spot.setAttribute("role", "button");
    spot.setAttribute("tabindex", "0");
    spot.addEventListener("click", pick);
    spot.addEventListener("keydown", (event) => {
      if (/** @type {KeyboardEvent} */ (event).key === "Enter") pick();
    });
  });
}

if (digest.display.verdict.length > 0) {
  byId("map-section").hidden = false;
  fill(
    "map-verdict",
    digest.display.verdict.map((sentence) => make("p", {}, sentence)),
  );
  fill("square", note("Click a square for its contenders. The rest of the page follows it."));
  offerSquares(digest.maps[0].panels.flatMap(({ cells }) => cells));
}
