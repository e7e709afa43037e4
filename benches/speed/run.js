// Prints each target of speed and memory beside its figure, as a Markdown table.
// Arguments, from scripts/bench: the kernel's own wasm module, and then the sections to run, or none for all.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { findChromium } from "../../www/tools/browsers.js";
import { round, SECTIONS } from "./targets.js";

const { chromium } = createRequire(new URL("../../www/", import.meta.url))("@playwright/test");
const [peakModule, ...asked] = process.argv.slice(2);
if (!asked.every((name) => name in SECTIONS)) {
  throw new Error(`The sections are: ${Object.keys(SECTIONS).join(", ")}`);
}

function natively(name, ...input) {
  const command = ["benches/speed/native.py", name, JSON.stringify(input)];
  return JSON.parse(execFileSync("scripts/python", command, { encoding: "utf8" }));
}

async function openPage(browser) {
  const page = await browser.newPage();
  // Every request is answered from disk, so no server is needed.
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "" });
    return route.fulfill({ path: pathname === "/peak.wasm" ? peakModule : `.${pathname}` });
  });
  await page.goto("http://bench.invalid/");
  return (name, input) =>
    page.evaluate(
      async ([name, input]) => (await import("/benches/speed/in-browser.js"))[name](input),
      [name, input],
    );
}

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const inPage = await openPage(browser);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Chromium ${browser.version()}\n`);
  printRow("What is measured", "Figure", "Target", "Met", "Details");
  printRow(...Array(5).fill("---"));
  for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
    for await (const [what, figure, target, details] of SECTIONS[name]({ inPage, natively })) {
      const { least = 0, most = Infinity } = target;
      const bound = "least" in target ? `≥ ${round(least)}` : `≤ ${round(most)}`;
      printRow(
        what,
        round(figure),
        bound,
        least <= figure && figure <= most ? "yes" : "**no**",
        details,
      );
    }
  }
} finally {
  await browser.close();
}
