import { defineConfig } from "@playwright/test";
import { findTestChromium } from "./tools/browsers.js";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/setup.ts",
  // A test mostly waits on one thread of its browser, so two at once suit two cores.
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    // Each test process loads this file again, after the set-up.
    baseURL: process.env.BLOCKTERM_SITE,
    viewport: { width: 1366, height: 768 },
    // Runs open at their end, and nothing glides. The tests of playback turn this off.
    reducedMotion: "reduce",
    launchOptions: { executablePath: findTestChromium() },
  },
});
