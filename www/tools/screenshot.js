// Writes the README's picture: the built Playground at the end of its opening run.
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { findChromium } from "./browsers.js";

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    deviceScaleFactor: 1.5,
    reducedMotion: "reduce",
  });
  await page.goto(new URL("../dist/blockterm.html", import.meta.url).href);
  await page.getByRole("status").getByText("R =").waitFor();
  await page.getByRole("img", { name: "Block 1: its map" }).waitFor();
  await page.screenshot({
    path: fileURLToPath(new URL("../../docs/playground.png", import.meta.url)),
  });
} finally {
  await browser.close();
}
