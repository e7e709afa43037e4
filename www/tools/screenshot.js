// Writes the README's picture: the built Playground at the end of its opening run.
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "./browsers.js";
import { withSite } from "./serve.js";

/** Charts are painted a few at a time, so that the page never stalls. */
const PAINTING_MS = 3000;

await withSite(async (site) => {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      deviceScaleFactor: 1.5,
      reducedMotion: "reduce",
    });
    await page.goto(site);
    await page.getByText("Found by the solver").waitFor();
    await page.waitForTimeout(PAINTING_MS);
    await page.screenshot({
      path: fileURLToPath(new URL("../../docs/playground.png", import.meta.url)),
    });
  } finally {
    await browser.close();
  }
});
