import { expect, type Page, test } from "@playwright/test";
import { expectAccessible, expectDrawn, OFFLINE_FILE } from "./checks";

/** What each lesson finds as it opens, and after the change that its prompt asks for. */
const LESSONS = [
  { name: "rank", opens: "is missed by", move: ["Rank-one terms", "5"], finds: "rebuilt exactly" },
  {
    name: "blocks",
    opens: "ranks 2, 3 and 4: your",
    move: ["Signal to noise", "0"],
    finds: "not your pictures",
  },
  { name: "terms", opens: "the fit is exact", move: ["Rank-one terms", "4"], finds: "misses by" },
  { name: "pruning", opens: "new weights", move: ["Step", "60"], finds: /ranks (2 and 3|3 and 2)/ },
  {
    name: "penalty",
    opens: "not the true ranks",
    move: ["Penalty λ", "3"],
    finds: "4, 3 and 2: the true ranks",
  },
  {
    name: "noise",
    opens: "finds rank 5",
    move: ["Signal to noise", "-24"],
    finds: "finds no block",
  },
  {
    name: "uniqueness",
    opens: "8, 6 and 4: the true ranks",
    move: ["Angle", "0"],
    finds: "ranks 14 and 4",
  },
  { name: "strange", opens: "miss by", move: ["Corner t", "1"], finds: "fit exactly" },
  { name: "signals", opens: "one for each bell", move: ["Microphones", "1"], finds: "rank 6" },
];

const finding = (page: Page) =>
  page.getByRole("region", { name: "Live figure" }).getByRole("status");

for (const { name, opens, move, finds } of LESSONS) {
  test(`the lesson “${name}” is drawn, accessible, fits a projector, and follows its control`, async ({
    page,
  }) => {
    await page.goto(`#/lessons/${name}`);
    await expect(finding(page)).toContainText(opens);
    await page.getByText("Show the answer").click();
    await expect(page.locator(".formula math").first()).toBeVisible();
    await expect(page.locator(".temml-error")).toHaveCount(0);
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await expectDrawn(page);
      await expectAccessible(page);
    }
    await page.keyboard.press("p");
    for (const figure of await page.getByRole("figure").all()) {
      await expect(figure).toBeInViewport({ ratio: 0.99 });
    }
    await page.getByRole("slider", { name: move[0] }).fill(move[1]);
    await expect(finding(page)).toContainText(finds);
    await expect(page.locator("main")).not.toContainText(/NaN|undefined/);
  });
}

test("from one file on a phone, each lesson runs, fits the screen and leads to the Playground", async ({
  page,
  context,
}) => {
  await context.setOffline(true);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(`${OFFLINE_FILE}#/lessons`);
  await expect(page.getByRole("link", { name: "From matrices to tensors" })).toBeVisible();
  for (const { name, opens } of LESSONS) {
    await page.goto(`${OFFLINE_FILE}#/lessons/${name}`);
    await expect(finding(page)).toContainText(opens);
    await expectDrawn(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.getByRole("link", { name: "Open this in the Playground" }).click();
    await expect(page.getByRole("status").filter({ hasText: "R =" })).toBeVisible();
  }
});

test("a picture drawn by pointer and by keyboard gets its rank, and lives in the link", async ({
  page,
}) => {
  await page.goto("#/lessons/blocks");
  await page.getByRole("button", { name: "Clear Picture 1" }).click();
  await expect(page.getByText("Picture 1: rank 0")).toBeVisible();

  const pad = page.getByRole("application", { name: "Picture 1" });
  const cell = ((await pad.boundingBox())?.width ?? 0) / 16;
  await pad.hover({ position: { x: 4.5 * cell, y: 4.5 * cell } });
  await page.mouse.down();
  await pad.hover({ position: { x: 9.5 * cell, y: 9.5 * cell } });
  await page.mouse.up();
  await expect(page.getByText("Picture 1: rank 6")).toBeVisible();

  for (const key of ["ArrowRight", "Space"]) await pad.press(key);
  await expect(page.getByText("Picture 1: rank 7")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Picture 1: rank 7")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("Picture 1: rank 6")).toBeVisible();
});

test("the arrow keys step through the weights and the three updates", async ({ page }) => {
  await page.goto("#/lessons/pruning?step=0");
  await expect(finding(page)).toContainText("The start");
  for (const words of ["new weights", "A is refitted", "B is refitted", "C is refitted"]) {
    await page.keyboard.press("ArrowRight");
    await expect(finding(page)).toContainText(`Sweep 1: ${words}`);
  }
});

test("the Playground repeats a lesson's fit", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#/lessons/penalty?lambda=1000");
  await page.getByRole("link", { name: "Open this in the Playground" }).click();
  await expect(page.getByRole("status").filter({ hasText: "R =" })).toContainText(
    /R = 3\D+4\D+3\D+2/,
  );
});

test("complex numbers fit with two terms what real numbers cannot", async ({ page }) => {
  await page.goto("#/lessons/strange?t=-1");
  await expect(finding(page)).toContainText("miss by 50%");
  await page.getByLabel("Numbers").selectOption("complex");
  await expect(finding(page)).toContainText("fit exactly");
  await expect(page.getByRole("table", { name: "Term 1" })).toContainText("0.5i");
});
