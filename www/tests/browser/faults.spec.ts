import { expect, test } from "@playwright/test";
import { LONG_RUN, TINY, type, underWay, verdict } from "./playground";

test("bad input is refused by name, by the page or by the solver, and the page recovers", async ({
  page,
}) => {
  await page.goto(TINY);
  await type(page, "Size", "12 ten");
  await expect(page.getByRole("alert")).toHaveText("Size must be 3 whole numbers from 1 to 5000.");
  await expect(verdict(page)).toContainText("R = 2");

  await type(page, "Size", "5000 5000 5000");
  await expect(page.getByRole("alert")).toContainText("“Size” is 5000×5000×5000, but must be");
  await type(page, "Size", "12 10 8");
  await expect(verdict(page)).toContainText("R = 2");
});

test("when the worker dies the page says so, keeps the settings and can go on", async ({
  page,
}) => {
  const spawning = page.waitForEvent("worker");
  await page.goto(LONG_RUN);
  await underWay(page);
  await (await spawning).evaluate(() => reportError(new Error("a fault")));
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await expect(page.getByLabel("True ranks")).toHaveValue("4, 2");
  await page.getByRole("button", { name: "Try again" }).click();
  await underWay(page);
});

test("a solver that cannot be downloaded is reported", async ({ page, context }) => {
  await context.route("**/*.wasm", (route) => route.abort());
  await page.goto(TINY);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
});

test("a browser without SIMD is told what it needs", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto(TINY);
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly SIMD");
  await expect(page.getByLabel("True ranks")).toHaveValue("3, 2");
});
