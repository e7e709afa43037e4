import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { expectAccessible, expectDrawn } from "./checks";
import { TINY, verdict } from "./playground";

test.use({ reducedMotion: "reduce" });

test("the first load stays on its own origin and within 350 kB gzipped", async ({
  page,
  context,
  baseURL = "",
}) => {
  const addresses = new Set<string>();
  context.on("request", (request) => addresses.add(request.url()));
  await page.goto("./");
  await expect(verdict(page)).toContainText("R = 5");
  await expectDrawn(page);

  expect([...addresses].filter((address) => !address.startsWith(baseURL))).toEqual([]);
  const paths = [...addresses].map((address) => address.slice(baseURL.length) || "index.html");
  expect(paths.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  let bytes = 0;
  for (const path of paths) {
    bytes += gzipSync(await readFile(new URL(`../../dist/${path}`, import.meta.url))).length;
  }
  expect(bytes).toBeLessThanOrEqual(350_000);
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

test("presenter mode enlarges the type", async ({ page }) => {
  await page.goto(TINY);
  const heading = page.getByRole("heading", { level: 1 });
  const size = () => heading.evaluate((h1) => Number.parseFloat(getComputedStyle(h1).fontSize));
  const before = await size();
  await page.keyboard.press("p");
  await expect(page).toHaveURL(/present=1/);
  await expect.poll(size).toBeGreaterThan(1.2 * before);
});

test("a phone never scrolls sideways", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./");
  await expect(verdict(page)).toContainText("R = 5");
  await expectDrawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
