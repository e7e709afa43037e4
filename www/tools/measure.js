// Prints the built site's first load, and the main thread's longest task in several kinds of run.
import { chromium } from "@playwright/test";
import { findChromium } from "./browsers.js";
import { FIRST_LOAD_LIMIT, firstLoad } from "./first-load.js";
import { withSite } from "./serve.js";

const TASK_LIMIT_MS = 50;
const viewport = { width: 1366, height: 768 };

const verdict = (page) => page.getByRole("status").getByText("R =").waitFor({ timeout: 180_000 });
const choose = (label, option) => (page) => page.getByLabel(label).selectOption(option);
const open = (name) => async (page) => {
  await page.evaluate((path) => location.assign(`#/experiments/${path}`), name);
  await page.getByRole("progressbar").waitFor();
  await page.waitForTimeout(8000);
};

const visit = (hash, ending) => async (page) => {
  await page.evaluate((next) => location.assign(next), hash);
  await page.getByRole("heading", { name: ending }).waitFor({ timeout: 180_000 });
  await page
    .getByRole("status")
    .getByText(/R =|Finished/)
    .waitFor({ timeout: 180_000 });
  await page.waitForTimeout(1000);
};

async function drag(page) {
  const { x, y, width } = await page.getByLabel("Signal to noise").boundingBox();
  await page.mouse.move(x + width / 2, y + 10);
  await page.mouse.down();
  for (const share of [1, 0.1, 0.9, 0.3, 0.6]) {
    await page.mouse.move(x + share * width, y + 10, { steps: 40 });
  }
  await page.mouse.up();
}

const played = (act) => async (page) => {
  await act(page);
  await page.getByRole("button", { name: "Pause" }).waitFor({ timeout: 60_000 });
  await verdict(page);
};

/** Each begins on the Playground, with its opening run finished. */
const RUNS = {
  "Auto, the opening": played((page) => page.getByRole("button", { name: "New problem" }).click()),
  "Auto, spikes": played(choose("Kind of noise", "spikes")),
  "Auto, Table I": played(choose("Example", "table")),
  "HIRLS, Table I": played((page) => page.getByRole("link", { name: "own experiment" }).click()),
  "Auto, complex": played(choose("Example", "complex")),
  "Auto, Indian Pines": played(choose("Example", "pines")),
  "Dragging the noise slider": drag,
  "Experiments: race": open("race"),
  "Experiments: success map": open("map"),
  "Decompose, Indian Pines": visit("#/data/fit?data=pines", "Save the result"),
  "Decompose, IL-2": visit("#/data/fit?data=il2", "Save the result"),
  "De-noise, Indian Pines": visit("#/data/denoise?data=pines", "Save the result"),
};

/** The longest task on the page's main thread, by the clock and in processor time. */
function longestTask(trace) {
  const { traceEvents } = JSON.parse(trace);
  const thread = ({ pid, tid }) => `${pid}/${tid}`;
  const mains = traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(thread);
  const tasks = traceEvents.filter((e) => e.name === "RunTask" && mains.includes(thread(e)));
  if (tasks.length === 0) throw new Error("The trace holds no task of the main thread.");
  const longest = (key) =>
    Math.round(tasks.reduce((a, task) => Math.max(a, task[key] ?? 0), 0) / 1000);
  return { tasks: tasks.length, "longest, ms": longest("dur"), "longest, CPU ms": longest("tdur") };
}

async function measureTasks(browser, site, run) {
  const page = await browser.newPage({ viewport });
  await page.goto(site);
  await page.getByRole("button", { name: "Skip to the end" }).click();
  await verdict(page);
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await run(page);
  const trace = await browser.stopTracing();
  await page.close();
  return longestTask(trace);
}

async function printFirstLoad(browser, site) {
  const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
  const files = await firstLoad(page, site);
  await page.close();
  const kB = (bytes) => Math.round(bytes / 100) / 10;
  console.table(Object.fromEntries(files.map(({ file, bytes }) => [file, { kB: kB(bytes) }])));
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  console.log(`First load: ${kB(total)} kB gzipped. The aim is at most ${kB(FIRST_LOAD_LIMIT)}.\n`);
}

await withSite(async (site) => {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    console.log(`Chromium ${browser.version()}`);
    await printFirstLoad(browser, site);
    const rows = {};
    for (const [name, run] of Object.entries(RUNS))
      rows[name] = await measureTasks(browser, site, run);
    console.table(rows);
    console.log(
      `The aim is no task over ${TASK_LIMIT_MS} ms. On a busy machine, trust the CPU column.`,
    );
  } finally {
    await browser.close();
  }
});
