import { expect, test } from "@playwright/test";
import shared from "../fixtures/link-v1.json" with { type: "json" };
import pictures from "../fixtures/link-v1-pictures.json" with { type: "json" };
import { expectDrawn, OFFLINE_FILE } from "./checks";
import { course, TINY, type, verdict } from "./playground";

test("a shared link replays the same run, without the controls that it hides", async ({
  page,
  context,
}) => {
  await page.goto(TINY);
  await page.getByRole("button", { name: "New problem" }).click();
  await page.getByRole("button", { name: "New start" }).click();
  await type(page, "True ranks", "2");
  await expect(verdict(page)).toContainText("R = 1");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("checkbox", { name: "Signal to noise" }).uncheck();

  const reader = await context.newPage();
  await reader.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(verdict(reader)).toContainText("R = 1");
  expect(await course(reader)).toBe(await course(page));
  await expect(reader.getByLabel("Signal to noise")).toHaveCount(0);
  await expect(reader.getByRole("figure")).toHaveCount(4);
});

test("the first release's link still opens", async ({ page }) => {
  await page.goto(shared.link);
  await expect(verdict(page)).toContainText(shared.verdict);
  await expect(page.getByLabel("Signal to noise")).toHaveValue("18");
  await expect(page.getByLabel("Method")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a released link that gives no settings still opens Table I", async ({ page }) => {
  await page.goto("#/playground");
  await expect(page.getByLabel("Example")).toHaveValue("table");
  await page.getByRole("link", { name: "blockterm", exact: true }).click();
  await expect(page.getByLabel("Example")).toHaveValue("pictures");
});

test("a link to the pictures, with a kind of noise, still opens", async ({ page }) => {
  await page.goto(pictures.link);
  await expect(verdict(page)).toContainText(pictures.verdict);
  await expect(page.getByLabel("Kind of noise")).toHaveValue("uneven");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("back and forward retrace the settings", async ({ page }) => {
  await page.goto(TINY);
  await type(page, "True ranks", "2");
  await expect(verdict(page)).toContainText("R = 1");
  await page.goBack();
  await expect(verdict(page)).toContainText("R = 2");
  await expect(page.getByLabel("True ranks")).toHaveValue("3, 2");
  await page.goForward();
  await expect(verdict(page)).toContainText("R = 1");
});

test("a damaged link names what it ignored, and still opens", async ({ page }) => {
  await page.goto(`${TINY}&missing=<b>lots</b>&colour=red`);
  await expect(page.getByRole("alert")).toContainText(
    "missing=<b>lots</b>: Missing entries must be",
  );
  await expect(page.getByRole("alert")).toContainText("colour=red");
  await expect(verdict(page)).toContainText("R = 2");
  await page.getByRole("button", { name: "New start" }).click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the embed code shows the run in another page, without the header", async ({ page }) => {
  await page.goto(TINY);
  await expect(verdict(page)).toContainText("R = 2");
  await page.getByRole("button", { name: "Share" }).click();
  const code = await page.getByLabel("Embed in a course page").inputValue();
  await page.goto("data/CREDITS.txt");
  await page.setContent(code);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("status")).toContainText("R = 2");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
});

test("the site offers one file, which runs from disk with no network", async ({
  page,
  context,
}) => {
  await page.goto(TINY);
  const saving = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download as one file" }).click();
  expect((await saving).suggestedFilename()).toBe("blockterm.html");

  await context.setOffline(true);
  await page.goto(OFFLINE_FILE + TINY);
  await expect(verdict(page)).toContainText("R = 2");
  await expectDrawn(page);
  await page.getByLabel("Example").selectOption("pines");
  await expect(page.getByRole("alert")).toContainText("too large for the one-file edition");
});
