import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { range } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";
import { expectAccessible, expectDrawn } from "./checks";
import { download, openFiles, status } from "./data";
import { npyFile } from "./playground";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("the amino acids come out as three compounds, and a click shows another rung", async ({
  page,
}) => {
  await page.goto("#/data");
  await page.getByRole("link", { name: "Amino acids" }).click();
  await expect(status(page)).toContainText("Three clear components: R = 3");
  await expect(page.getByRole("img", { name: "Block 1: a along" })).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("img", { name: /^Block \d: [abc] along/ })).toHaveCount(9);
  await expect(page.getByRole("img", { name: /cosine is (0\.99\d|1\.000)/ })).toHaveCount(3);
  await expectDrawn(page);
  await expectAccessible(page);

  await page
    .getByRole("img", { name: "The error of each model" })
    .click({ position: { x: 5, y: 5 } });
  await expect(status(page)).toContainText("R = 1");
  await expect(page.getByText("no block left for it")).toHaveCount(2);
  await page.getByRole("radio", { name: "2 blocks" }).check();
  await expect(status(page)).toContainText("R = 2");
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the flow-injection compounds share a column, until nothing may be below zero", async ({
  page,
}) => {
  await page.goto("#/data/fit?v=1&data=fia");
  await expect(status(page)).toContainText("share a column");
  await button(page, "Fit with nothing below zero").click();
  await expect(status(page)).toContainText("R = 3 blocks, of ranks 2, 2, 2");
  await expect(page.getByRole("img", { name: /^Block \d: [AB] along/ })).toHaveCount(6);
  await expect(page.getByText(/matches \d-hydroxybenzaldehyde/)).toHaveCount(3);
  await expectAccessible(page);
  await page.getByLabel("Number of blocks").fill("2");
  await page.getByLabel("Number of blocks").press("Enter");
  await expect(status(page)).toContainText("R = 2");
});

/** Two peaks in each sample, in the given amounts, with a little noise. */
function mixtures(name: string, amounts: number[][], spoilt = -1) {
  const normal = randomNormal.source(randomLcg(1))();
  const peak = (at: number, centre: number) => Math.exp(-(((at - centre) / 3) ** 2));
  const values = range(14 * 12 * amounts.length).map((n) => {
    const k = n % amounts.length;
    const pixel = Math.floor(n / amounts.length);
    const [i, j] = [Math.floor(pixel / 12), pixel % 12];
    const [x, y] = amounts[k];
    const noise = normal() * (k === spoilt ? 0.2 : 0.01);
    return 2 * x * peak(i, 4) * peak(j, 3) + y * peak(i, 9) * peak(j, 8) + noise;
  });
  return npyFile(name, [14, 12, amounts.length], values);
}

const AMOUNTS = range(8).map((k) => [1 + (k % 3), 1 + ((k * k) % 5)]);

test("an outlying sample is left out and projected, and so are new samples", async ({ page }) => {
  await page.goto("#/data");
  await openFiles(page, mixtures("old.npy", AMOUNTS, 5));
  await page.getByRole("link", { name: "Find its blocks" }).click();
  await expect(page.getByText("Ringed as outlying: index 6 of axis 3.")).toBeVisible();
  await button(page, "Refit without index 6 of axis 3").click();
  await expect(status(page)).toContainText(/R = 2.*Nothing was observed in slice 6/);
  await expect(page.getByText("No slice stands out")).toBeVisible();
  await expect(page.getByRole("region", { name: "what was left out" })).toBeVisible();

  await page.getByLabel("Open new samples").setInputFiles(npyFile("odd.npy", [2, 2, 2], range(8)));
  await expect(page.getByRole("alert")).toContainText("the model needs 14 along axis 1");
  const unknown = [
    [3, 0],
    [6, 2],
  ];
  await page.getByLabel("Open new samples").setInputFiles(mixtures("new.npy", unknown));
  await expect(page.getByRole("region", { name: "Amounts in new.npy" })).toBeVisible();
  const csv = readFileSync(await download(page, "Amounts as CSV"), "utf8").split("\n");
  const [first, second] = csv.slice(1).map((line) => line.split(",").map(Number));
  // The model's c has unit length over the samples that it was fitted to.
  const unit = Math.hypot(...AMOUNTS.toSpliced(5, 1).map(([x]) => x));
  expect([first[1] * unit, second[1] * unit, first[2]]).toEqual(
    [3, 6, 0].map((amount) => expect.closeTo(amount, 1)),
  );

  await page.getByLabel("axis 3 (c)").check();
  await button(page, "axis 1").click();
  await expect(status(page)).toContainText(/R = 2.*Nothing was observed in column 6/);
  await expect(page.getByLabel("axis 3 (B)")).toBeChecked();
  await button(page, "Put back").click();
  await expect(status(page)).toContainText("R = 2");
  await expect(status(page)).not.toContainText("Nothing was observed");
});
