import { expect, test } from "@playwright/test";
import { expectDrawn } from "./checks";
import { dropEssay } from "./data";
import { npyFile, verdict } from "./playground";

test("Indian Pines gives several maps, with its credit and a relative error", async ({ page }) => {
  // Twelve maps of a hundred columns each take long to fit and draw on a busy machine.
  test.slow();
  await page.goto("#/playground?v=1&data=pines");
  await expect(page.getByText("Baumgardner")).toBeVisible();
  await expect(verdict(page)).toContainText(/R = ([3-9]|\d\d+) blocks/, { timeout: 120_000 });
  await expect(page.getByRole("img", { name: /^relative error by/ })).toBeVisible();
  await expectDrawn(page);
  await expect(page.getByRole("img", { name: "Block 4: its map" })).toBeInViewport({ ratio: 1 });
  await page.getByLabel("Position in the run").fill("0");
  await expect(page.getByText(/^First guess: \d+ blocks/)).toBeVisible();
});

test("a user's .npy is fitted, and stays when a wrong file follows", async ({ page }) => {
  const [rows, columns, slices] = [9, 8, 6];
  // sin(i + j) has rank 2. The last slice is never observed.
  const values = Array.from({ length: rows * columns * slices }, (_, n) => {
    const [i, j, k] = [
      Math.floor(n / slices / columns),
      Math.floor(n / slices) % columns,
      n % slices,
    ];
    return k === slices - 1 ? Number.NaN : Math.sin(i + j) * (k + 1);
  });
  await page.goto("#/playground?v=1&data=file");
  const input = page.getByLabel("Open a .npy file");
  await input.setInputFiles(npyFile("<i>waves.npy", [rows, columns, slices], values));
  await expect(verdict(page)).toContainText(
    /R = 1 block, of rank 2.*Nothing was observed in slice 6/,
  );
  await expect(page.getByText("<i>waves.npy: 6 slices of 9 × 8")).toBeVisible();

  await input.setInputFiles(npyFile("flat.npy", [2, 2], [1, 2, 3, 4]));
  await expect(page.getByRole("alert")).toContainText("flat.npy holds an array of shape (2, 2)");
  await input.setInputFiles(npyFile("short.npy", [2, 2, 2], [1]));
  await expect(page.getByRole("alert")).toContainText("short.npy");
  await dropEssay(page);
  await expect(page.getByRole("alert")).toContainText("essay.pdf");
  await expect(verdict(page)).toContainText("R = 1");
});
