// Checks that the built site reaches the same verdicts, by the same steps, in Firefox and Chromium.
import { launch } from "puppeteer-core";
import { findChromium, findFirefox } from "./browsers.js";
import { withSite } from "./serve.js";

const MEDIUM = "shape=30,30,20&ranks=4,3,2&snr=15";
const SETTINGS = [
  "seed=1",
  "shape=18,18,10&ranks=9,7,5&snr=15",
  ...["method=hirls", "method=agl", "method=als"].map((setting) => `${MEDIUM}&${setting}`),
  ...["missing=50", "complex=1", "nonnegative=1"].map((setting) => `${MEDIUM}&${setting}`),
  "data=pines",
];
const ONE_FILE = new URL("../dist/blockterm.html", import.meta.url).href;

/** Runs in the page: the verdict, and the error chart in words, which gives the run's course. */
function readEnding() {
  const verdict = document.querySelector("[role=status]")?.textContent;
  const course = document.querySelector(".view-error canvas")?.ariaLabel;
  return verdict && course && `${verdict} ${course}`.replace(/\s+/g, " ").trim();
}

async function endings(options, addresses) {
  const browser = await launch(options);
  try {
    console.log(await browser.version());
    const found = [];
    for (const address of addresses) {
      const page = await browser.newPage();
      await page.goto(address);
      await page.locator("button[aria-label='Skip to the end']").click();
      const ending = await page.waitForFunction(readEnding, { polling: 200, timeout: 180_000 });
      found.push(await ending.jsonValue());
      await page.close();
    }
    return found;
  } finally {
    await browser.close();
  }
}

await withSite(async (site) => {
  const addresses = [...SETTINGS.map((query) => `${site}#/playground?v=1&${query}`), ONE_FILE];
  // Chromium refuses to start its sandbox as root.
  const args = [
    "--disable-background-networking",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const inChromium = await endings({ executablePath: findChromium(), args }, addresses);
  const inFirefox = await endings({ browser: "firefox", executablePath: findFirefox() }, addresses);

  for (const [n, name] of [...SETTINGS, "the one-file edition"].entries()) {
    const same = inFirefox[n] === inChromium[n];
    console.log(`${same ? "same     " : "DIFFERENT"}  ${name}`);
    if (same) continue;
    console.log(`  Chromium: ${inChromium[n]}\n  Firefox:  ${inFirefox[n]}`);
    process.exitCode = 1;
  }
});
