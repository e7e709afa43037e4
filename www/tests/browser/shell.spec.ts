import { expect, test } from "@playwright/test";
import { FIRST_LOAD_LIMIT, firstLoad } from "../../tools/first-load.js";
import { expectAccessible, expectDrawn } from "./checks";
import { LONG_RUN, TINY, underWay, verdict } from "./playground";

test("the first load stays on its own origin and within its size", async ({ page, baseURL }) => {
  const files = await firstLoad(page, baseURL);
  expect(files.filter(({ file }) => file.endsWith(".wasm"))).toHaveLength(1);
  expect(files.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(FIRST_LOAD_LIMIT);
});

test("both themes and the share dialog have no accessibility violations", async ({ page }) => {
  await page.goto(TINY);
  await expect(verdict(page)).toContainText("R = 2");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Use the dark theme" }).click();
  await page.goto(`${TINY}&method=hirls&penalty=manual&colour=red`);
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(verdict(page)).toContainText("Not right");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Share" }).click();
  await expectAccessible(page);
});

test("presenter mode enlarges the type, and keeps every chart on the screen", async ({ page }) => {
  await page.goto(TINY);
  const heading = page.getByRole("heading", { level: 1 });
  const size = () => heading.evaluate((h1) => Number.parseFloat(getComputedStyle(h1).fontSize));
  const before = await size();
  await page.keyboard.press("p");
  await expect(page).toHaveURL(/present=1/);
  await expect.poll(size).toBeGreaterThan(1.2 * before);
  await expect(verdict(page)).toContainText("R = 2");
  await expectDrawn(page);
  const expectWhole = async () => {
    for (const figure of await page.getByRole("figure").all()) {
      await expect(figure).toBeInViewport({ ratio: 1 });
    }
  };
  await expectWhole();
  // This verdict takes a second line, and its ten blocks crowd their row.
  await page.goto(`${TINY}&present=1&method=hirls&penalty=manual&lambda=0.001&sweeps=5`);
  await expect(verdict(page)).toContainText("R = 10");
  await expect(page.getByRole("img", { name: "Block 10: its map" })).toBeVisible();
  await expectWhole();
});

test("a phone never scrolls sideways, and shows a control with its effect", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./");
  await expect(verdict(page)).toContainText("R = 4");
  await expectDrawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Example").selectOption("tiny");
  await expect(verdict(page)).toContainText("R = 2");
  await expect(verdict(page)).toBeInViewport();
  await expect(page.getByLabel("Signal to noise")).toBeInViewport();
  await expectAccessible(page);
});

test("a page left in the middle of a run comes back with its settings", async ({ page }) => {
  await page.goto(LONG_RUN);
  await underWay(page);
  await page.getByRole("link", { name: "Rank lab" }).click();
  await expect(page.getByRole("status")).toContainText("Proven");
  await page.getByRole("link", { name: "Playground" }).click();
  await expect(page.getByLabel("Method")).toHaveValue("als");
});
