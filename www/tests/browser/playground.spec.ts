import { readFile } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { expectDrawn } from "./checks";
import { course, LONG_RUN, TINY, type, verdict } from "./playground";

test("the opening run plays to the right answer within the first screen", async ({ page }) => {
  await page.goto("./");
  await page.getByLabel("Playback speed").selectOption("4");
  await expect(verdict(page)).toContainText("R = 5 blocks, of ranks 9, 7, 5, 3, 2. Exactly right.");
  await expect(verdict(page)).toContainText("above the noise");
  await expectDrawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
});

test.describe("with runs opening at their end", () => {
  test.use({ reducedMotion: "reduce" });

  test("keys and buttons move through a run", async ({ page }) => {
    await page.goto(`${TINY}&method=hirls`);
    await expect(verdict(page)).toContainText("R =");
    const position = page.getByLabel("Position in the run");
    await position.fill("0");
    await expect(page.getByText("First guess: 10 blocks with 100 columns")).toBeVisible();
    await expect(verdict(page)).toBeEmpty();
    await page.getByRole("button", { name: "Step forward" }).click();
    await page.keyboard.press("ArrowRight");
    await expect(position).toHaveValue("2");
    await page.keyboard.press("e");
    await expect(verdict(page)).toContainText("R =");
  });

  test("HIRLS prunes ten blocks of rank ten to the opening problem's ranks", async ({ page }) => {
    await page.goto("#/playground?v=1&method=hirls");
    await expect(verdict(page)).toContainText("9, 7, 5, 3, 2. Exactly right.");
    await expect(page.getByRole("img", { name: "they sum to 100 at first" })).toBeVisible();
  });

  test("each preset with a truth is solved and drawn", async ({ page }) => {
    await page.goto(TINY);
    for (const [label, ranks] of [
      ["Paper: Scenario I", "8, 6, 4"],
      ["Half missing", "4, 3, 2"],
      ["Paper: Scenario II", "9, 7, 5"],
      ["Complex", "4, 3, 2"],
      ["Tiny", "2, 1"],
      ["Non-negative", "4, 3, 2"],
    ]) {
      await page.getByLabel("Example").selectOption({ label });
      await expect(verdict(page)).toContainText(`${ranks}. Exactly right.`);
      await expectDrawn(page);
    }
  });

  test("holes are shown filled, and complex blocks as magnitude and phase", async ({ page }) => {
    await page.goto(TINY);
    await page.getByLabel("Missing entries").fill("30");
    await expect(page.getByRole("img", { name: /^Holes filled/ })).toBeVisible();
    await page.getByText("More about the problem").click();
    await page.getByLabel("Complex numbers").check();
    for (const part of ["magnitude", "phase"]) {
      await expect(
        page.getByRole("img", { name: `Block 1: its map, of rank 3, ${part}` }),
      ).toBeVisible();
    }
    await page.getByLabel("Non-negative factors").check();
    await expect(page.getByRole("alert")).toContainText("must be off for complex data");
  });

  test("a wrong answer is called wrong, with something to try", async ({ page }) => {
    await page.goto(`${TINY}&method=als&blocks=2&columns=5`);
    await expect(verdict(page)).toContainText(/R = 2 .* Not right.*Try Auto/);
    await page.goto(`${TINY}&method=agl&penalty=manual&lambda=1e9`);
    await expect(verdict(page)).toContainText(/R = 0.*smaller γ/);
    await expect(page.locator("body")).not.toContainText("NaN");
  });

  test("a change cancels a long run", async ({ page }) => {
    await page.goto(LONG_RUN);
    await expect(page.getByText(/sweep \d+ of \d+…/)).toBeVisible();
    await page.getByLabel("Method").selectOption("auto");
    await type(page, "True ranks", "5 2");
    await expect(verdict(page)).toContainText("ranks 5, 2. Exactly right.");
  });

  test("a chart has a read-out, and saves as a PNG", async ({ page }) => {
    await page.goto(TINY);
    await page.getByRole("img", { name: /^NMSE by/ }).hover();
    await expect(page.getByText(/^NMSE: \d/)).toBeVisible();
    const saving = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save “Surviving columns” as PNG" }).click();
    const bytes = await readFile(await (await saving).path());
    expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
    expect(bytes.length).toBeGreaterThan(5000);
  });
});

test("the answer follows a slider while it is held, with no replay", async ({ page }) => {
  await page.goto(TINY);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByLabel("Signal to noise").hover({ position: { x: 150, y: 12 } });
  await page.mouse.down();
  await page.mouse.move(0, 0, { steps: 20 });
  await expect(verdict(page)).toContainText(/R = 0.*noise alone/);
  expect(page.url()).toContain("snr=25");
  await page.mouse.up();
  await expect(page).toHaveURL(/snr=-30/);
  expect(await course(page)).not.toContain("NaN");
});
