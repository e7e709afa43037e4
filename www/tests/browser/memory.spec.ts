import { expect, test } from "@playwright/test";
import { findTestChromium } from "../../tools/browsers.js";
import { LONG_RUN, TINY, type, underWay, verdict } from "./playground";

/** 32 MB, in pages of 64 kB. The browser refuses a module more, as a phone might. */
const MOST_PAGES = 512;

test.use({
  launchOptions: {
    executablePath: findTestChromium(),
    args: [`--js-flags=--wasm-max-mem-pages=${MOST_PAGES}`],
  },
});

test("a run that exhausts the memory is reported, and its worker is not used again", async ({
  page,
}) => {
  const spawning = page.waitForEvent("worker");
  // The tensor and the first guess are small. A sweep needs matrices of 2000 × 2000, or 32 MB each.
  await page.goto(`${TINY}&shape=40,40,8&method=als&blocks=50&columns=40`);
  const worker = await spawning;
  await expect(page.getByRole("alert")).toContainText("lack of memory. Your settings are kept");
  await expect.poll(() => page.workers()).not.toContain(worker);
  await expect(page.getByLabel("Starting blocks")).toHaveValue("50");

  await type(page, "Starting blocks", "2");
  await expect(verdict(page)).toContainText("R = 2");
});

test("a page that was killed in mid-run waits before it tries again", async ({ page }) => {
  // A killed page gets no "pagehide".
  await page.addInitScript(() => addEventListener("pagehide", (e) => e.stopImmediatePropagation()));
  await page.goto(LONG_RUN);
  await underWay(page);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("closed this page in the middle of a run");
  await page.getByRole("button", { name: "Try again" }).click();
  await underWay(page);
});

test("idle workers end, and the next run starts a new one", async ({ page }) => {
  await page.clock.install();
  await page.goto(TINY);
  await expect(page.getByRole("img", { name: /^Block 1: its map/ })).toBeVisible();
  expect(page.workers()).not.toEqual([]);
  await expect(async () => {
    await page.clock.fastForward(30_000);
    expect(page.workers()).toEqual([]);
  }).toPass();
  await type(page, "True ranks", "2");
  await expect(verdict(page)).toContainText("R = 1");
});
