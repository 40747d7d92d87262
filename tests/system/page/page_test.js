import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const sortscape = (...words) =>
  execFileSync(process.env.SORTSCAPE, words, { encoding: "utf8", stdio: "pipe" });
const scratch = mkdtempSync(join(tmpdir(), "sortscape-page-"));
const swept = join(scratch, "swept");
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu"],
});
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

sortscape("sweep", fileURLToPath(new URL("sweep.toml", import.meta.url)), "--out", swept);
const stored = readFileSync(join(swept, "report.json"), "utf8");
const digest = JSON.parse(stored);
const { points } = digest.groups[0];
const metric = (point, name) => point.metrics[digest.metrics.indexOf(name)];
const setting = (point, key) => point.settings[digest.design_keys.indexOf(key)];
const labels = (some) => some.map((point) => point.label);

/** Runs `steps` on a folder's page, which must log nothing and request nothing but itself. */
async function onPage(folder, steps, width = 1280) {
  const url = pathToFileURL(join(folder, "report.html")).href;
  const page = await browser.newPage({
    viewport: { width, height: 900 },
    reducedMotion: "reduce",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.stack));
  page.on("request", (request) => request.url() !== url && noise.push(request.url()));
  await page.goto(url);
  assert.deepEqual(noise, []);
  await steps(page);
  assert.deepEqual(noise, []);
  await page.close();
}

/** A folder with the report of another digest. */
function remade(name, other) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "report.json"), JSON.stringify(other));
  sortscape("report", folder);
  return folder;
}

const ranked = (page) => page.locator("#ranking td button").allTextContents();

/** The plot's axes, and each design on it with its place in the window. */
const plotted = (page) =>
  page.evaluate(() => {
    const chart = window.Chart.getChart("scatter");
    const { left, top } = chart.canvas.getBoundingClientRect();
    const marks = chart.data.datasets.flatMap(({ data, backgroundColor, pointStyle }, layer) =>
      data.flatMap(({ point, x }, i) => {
        const drawn = chart.getDatasetMeta(layer).data[i];
        const inside = chart.isPointInArea(drawn);
        return point
          ? {
              label: point.label,
              x,
              backgroundColor,
              pointStyle,
              inside,
              at: [left + drawn.x, top + drawn.y],
            }
          : [];
      }),
    );
    return {
      marks,
      xTitle: chart.scales.x.options.title.text,
      xType: chart.scales.x.type,
      xTicks: chart.scales.x.ticks.map((tick) => tick.label),
    };
  });

test("the page opens with the answer, and draws every design", () =>
  onPage(swept, async (page) => {
    assert.equal(await page.textContent("h1"), points[0].label);
    assert.match(
      await page.textContent("#verdict"),
      /highest FoM: [\d,]+.* the second.* comes first in/,
    );
    assert.equal(await page.textContent("#limits"), digest.groups[0].limits);
    const { marks } = await plotted(page);
    assert.deepEqual(labels(marks).sort(), labels(points).sort());
    for (const point of points) {
      const mark = marks.find(({ label }) => label === point.label);
      const isTns = point.label.startsWith("TNS");
      assert.equal(mark.pointStyle === "circle", isTns, "a baseline has its own shape");
      assert.equal(mark.backgroundColor.length === 7, point.on_front, "only the front is opaque");
    }
    assert.match(await page.textContent("#legend"), /bts.*Paper/);
    for (const id of [
      "baselines",
      "published",
      "swings",
      "contenders",
      "tornado",
      "summaries",
      "soft",
    ]) {
      assert.ok((await page.locator(`#${id} td`).count()) > 0, id);
    }
  }));

test("the headline says when the leader is expected to err, and names one that is not", () => {
  const folder = join(scratch, "erring");
  const sweep = fileURLToPath(new URL("erring.toml", import.meta.url));
  sortscape("sweep", sweep, "--out", folder);
  return onPage(folder, async (page) => {
    assert.match(await page.textContent("#standing"), /expected to err/);
    assert.match(await page.innerText("#caution"), /4-bit cells.*sort correctly is TNS.*pseudo/);
    await page.selectOption("#technology", { index: 1 });
    assert.equal(await page.textContent("#standing"), "Best design");
    assert.equal(await page.isVisible("#caution"), false);
  });
});

test("choosing a workload and a technology shows that group", () =>
  onPage(swept, async (page) => {
    for (const group of [...digest.groups].reverse()) {
      await page.selectOption("#workload", { label: group.workload });
      await page.selectOption("#technology", { label: group.technology });
      assert.deepEqual(await ranked(page), labels(group.points.slice(0, 12)));
      const best = (await plotted(page)).marks.find(({ label }) => label === group.points[0].label);
      assert.equal(best.x, metric(group.points[0], "area_mm2"));
    }
    await page.locator("#groups td button").last().click();
    assert.equal(await page.inputValue("#technology"), digest.groups.at(-1).technology);
  }));

test("axes, scales and colours follow their controls", () =>
  onPage(swept, async (page) => {
    await page.selectOption("#x-metric", { label: "Power" });
    await page.uncheck("#x-log");
    const linear = await plotted(page);
    assert.deepEqual([linear.xTitle, linear.xType], ["Power (mW)", "linear"]);
    assert.equal(
      Math.max(...linear.marks.map(({ x }) => x)),
      Math.max(...points.map((point) => metric(point, "power_mw"))),
    );

    await page.selectOption("#x-metric", { label: "Misplaced fraction" });
    await page.check("#x-log");
    const log = await plotted(page);
    assert.deepEqual([log.xType, log.xTicks[0]], ["logarithmic", "0"]);
    assert.equal(
      log.marks.filter(({ inside }) => inside).length,
      points.length,
      "zeros stay in the plot",
    );

    await page.selectOption("#colour-by", { label: "design.banks" });
    const colours = (await plotted(page)).marks.map(({ backgroundColor }) =>
      backgroundColor.slice(0, 7),
    );
    assert.equal(new Set(colours).size, 2);

    await page.selectOption("#effect-metric", { label: "Area" });
    const drawn = await page.$eval(
      "#effects canvas",
      (canvas) => window.Chart.getChart(canvas).data.datasets[0].data,
    );
    const effect = digest.groups[0].effects.find(({ values }) => values.length > 1);
    assert.deepEqual(
      drawn,
      effect.metrics.map((metrics) => metric({ metrics }, "area_mm2")),
    );
  }));

test("a page that opens on an accuracy metric draws its intervals", () => {
  const pareto = ["misplaced_fraction", "kendall_tau"];
  return onPage(remade("accuracy", { ...digest, pareto }), async (page) => {
    assert.equal((await plotted(page)).xTitle, "Kendall tau");
    assert.match(await page.textContent("#plot-note"), /confidence intervals/);
    await page.locator("#ranking th button", { hasText: "Kendall" }).dblclick();
    assert.match(await page.textContent("#ranking tbody tr"), /\d to 0\.\d/);
  });
});

test("filters narrow the plot and the ranking", () =>
  onPage(swept, async (page) => {
    const expectShown = async (expected) => {
      assert.deepEqual(labels((await plotted(page)).marks).sort(), labels(expected).sort());
      assert.deepEqual(await ranked(page), labels(expected.slice(0, 12)));
    };
    await page.getByRole("group", { name: "design.k" }).getByRole("button", { name: "4" }).click();
    const deep = points.filter((point) => setting(point, "design.k") === "4");
    await expectShown(deep);
    const bound = metric(deep[0], "area_mm2");
    await page.fill("input[name=area_mm2]", String(bound));
    await expectShown(deep.filter((point) => metric(point, "area_mm2") <= bound));
    await page.fill("input[name=area_mm2]", "0");
    await expectShown([]);
    assert.match(await page.textContent("#plot-note"), /No design passes/);
    await page.getByRole("button", { name: "Clear filters" }).click();
    await page.getByRole("button", { name: "front only" }).click();
    await expectShown(points.filter((point) => point.on_front));
  }));

test("the ranking sorts both ways, and grows", () =>
  onPage(swept, async (page) => {
    await page.click("#more");
    const byArea = labels(
      [...points].sort((a, b) => metric(a, "area_mm2") - metric(b, "area_mm2")),
    );
    const heading = page.locator("#ranking th button", { hasText: "Areamm²" });
    await heading.click();
    assert.deepEqual(await ranked(page), byArea);
    await heading.click();
    assert.deepEqual(await ranked(page), byArea.reverse());
  }));

test("a click selects a design, whose copied config replays it", () =>
  onPage(swept, async (page) => {
    await page.locator("#scatter").scrollIntoViewIfNeeded();
    const baseline = (await plotted(page)).marks.find(({ label }) => label === "bts");
    const breakdown = await page.textContent("#detail-components");
    await page.mouse.click(...baseline.at);
    await page.locator("#detail-label", { hasText: /^bts$/ }).waitFor();
    assert.notEqual(await page.textContent("#detail-components"), breakdown);

    await page.locator("#ranking td button").nth(5).click();
    assert.equal(await page.textContent("#detail-label"), points[5].label);
    await page.click("#copy");
    await page.getByText("Copied").waitFor();
    const config = join(scratch, "copied.toml");
    writeFileSync(config, await page.evaluate(() => navigator.clipboard.readText()));
    assert.equal(
      JSON.parse(sortscape("estimate", config, "--format", "json")).metrics.fom,
      metric(points[5], "fom"),
    );
  }));

test("names stay text, and the page fits a phone", () => {
  const hostile = `=1+1 "q" '</script><img src=x onerror=console.log(1)> <!-- &amp; {{chart}} `;
  const names = [
    "title",
    "label",
    "workload",
    "technology",
    "limits",
    "key",
    "source",
    "hardware",
    "config",
    "version",
  ];
  const lists = [
    "warnings",
    "workloads",
    "components",
    "critical_path",
    "constraints",
    "swept_keys",
    "values",
  ];
  const renamed = JSON.parse(stored, (key, value) => {
    if (lists.includes(key)) return value.map((name) => hostile + name);
    return names.includes(key) ? hostile + value : value;
  });
  const check = async (page) => {
    assert.equal(await page.textContent("h1"), hostile + points[0].label);
    assert.ok((await page.title()).startsWith(hostile));
    assert.equal((await ranked(page))[1], hostile + points[1].label);
    assert.equal(await page.locator("img").count(), 0);
    await page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  };
  return onPage(remade("hostile", renamed), check, 390);
});

test("a lone design with zeros for metrics, and no optional part, is drawn", () => {
  const point = { ...points[0], metrics: points[0].metrics.map(() => 0) };
  const group = {
    ...digest.groups[0],
    points: [point],
    feasible: 1,
    effects: [],
    published: [],
    soft_values: [],
    uncertainty: undefined,
  };
  return onPage(
    remade("lone", { ...digest, groups: [group], summaries: [], pareto: [] }),
    async (page) => {
      assert.deepEqual(
        (await plotted(page)).marks.map(({ inside }) => inside),
        [true],
      );
      assert.deepEqual(await page.locator("h2:visible").allTextContents(), [
        "Trade-offs",
        "Ranking",
        "The sweep",
      ]);
      assert.doesNotMatch(await page.innerText("body"), /NaN|undefined|Infinity/);
    },
  );
});

test("a map opens with its verdict, and a click on a square shows its contenders", () => {
  const [config, folder] = [join(scratch, "map.toml"), join(scratch, "map")];
  writeFileSync(
    config,
    `tech = "rram-45nm"
workload = { format = "u8", distribution = "uniform", take = 1 }
sweep.workload = { source = ["resident", "stream"], count = [16, 64] }`,
  );
  sortscape("optimize", config, "--out", folder, "--effort=0.05");
  const { maps } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  const square = maps[0].panels[0].cells[3];
  return onPage(folder, async (page) => {
    assert.match(await page.locator("section:visible").first().innerText(), /Stream, 2 squares/);
    await page.locator(".spot").nth(3).click();
    assert.equal(await page.innerText("#square h3"), square.workload);
    const rows = await page.locator("#square tbody tr").allInnerTexts();
    assert.equal(rows.length, 3);
    const [, , design, ...figures] = rows[2].split("\t");
    const { total_latency_us, total_energy_nj, total_area_mm2 } = square.contenders[2];
    assert.equal(design, square.contenders[2].design);
    [total_latency_us, total_energy_nj, total_area_mm2].forEach((value, i) =>
      assert.ok(Math.abs(Number(figures[i]) / value - 1) < 1e-3),
    );
    assert.equal(await page.innerText("#best"), design);
  });
});
