// The top of the page: the choice of workload and technology, and the best design for it.
import { chooseGroup, digest, on, state, tableMetrics } from "./data.js";
import { byId, fill, make, offer, warning } from "./dom.js";
import { figure } from "./format.js";

/** Keeps the other choice if the digest has that pair. @param {"workload" | "technology"} field */
function offerGroups(field) {
  const other = field === "workload" ? "technology" : "workload";
  const names = [...new Set(digest.groups.map((group) => group[field]))];
  offer(field, names, names.indexOf(state.group[field]), (index) => {
    const matches = digest.groups.filter((group) => group[field] === names[index]);
    chooseGroup(matches.find((group) => group[other] === state.group[other]) ?? matches[0]);
  });
}

byId("fom-note").hidden = !tableMetrics.some(({ name }) => name === "fom");
on(["group"], () => {
  const { group } = state;
  const [best] = group.points;
  const { answer, coverage, caution } = digest.display.groups[digest.groups.indexOf(group)];
  offerGroups("workload");
  offerGroups("technology");
  fill("title", digest.title);
  fill("standing", caution ? "Ranks first, but is expected to err" : "Best design");
  byId("standing").classList.toggle("errs", caution !== "");
  fill("best", best.label);
  fill("caution", caution);
  byId("caution").hidden = caution === "";
  fill("verdict", `This design ${answer}`);
  fill("limits", group.limits);
  fill(
    "tiles",
    tableMetrics
      .slice(0, 6)
      .map((metric) =>
        make(
          "div",
          {},
          make("dt", {}, metric.label),
          make("dd", {}, figure(best, metric), make("small", {}, metric.unit)),
        ),
      ),
  );
  fill(
    "notes",
    (group.notes ?? []).map((text) => make("li", {}, text)),
  );
  fill("warnings", group.warnings.map(warning));
  fill(
    "coverage",
    coverage,
    group.points.length < group.feasible ? " The plot, filters and ranking see only these." : "",
  );
});
