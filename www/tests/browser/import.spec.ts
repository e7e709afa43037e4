import { fileURLToPath } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { expectAccessible } from "./checks";
import { csvFile, openFiles, status } from "./data";

const fixture = (name: string) =>
  fileURLToPath(new URL(`../../../tests/fixtures/${name}`, import.meta.url));

const SCAN = [
  ["Scan of tea"],
  ["em", 250, 255, 260],
  [300, 0.5, 1.7, 0.9],
  [302, 0.8, 0.3, 1.4],
  [304, 1.2, 0.6, 0.1],
  [306, 0.4, 0.2, 0.7],
];

const cell = (page: Page, text: string) =>
  page.getByRole("cell").filter({ hasText: new RegExp(`^${text}$`) });

test.beforeEach(({ page }) => page.goto("#/data"));

test("a table shows how it is read, and its borders move by pointer and by key", async ({
  page,
}) => {
  await openFiles(page, csvFile("tea.csv", SCAN));
  await expect(status(page)).toContainText("4 × 3 × 1");
  await expect(page.getByText('Passed over line 1 ("Scan of tea").')).toBeVisible();
  await expect(cell(page, "255")).toHaveClass(/is-heading/);
  await expect(cell(page, "302")).toHaveClass(/is-label/);
  await expectAccessible(page);

  await page.getByRole("button", { name: "First cell of the data" }).dragTo(cell(page, "0.3"));
  await expect(status(page)).toContainText("3 × 2 × 1");
  await expect(cell(page, "255")).toHaveClass(/is-heading/);
  await page.getByRole("button", { name: "Last cell of the data" }).press("ArrowUp");
  await expect(status(page)).toContainText("2 × 2 × 1");
  await expect(page.getByRole("button", { name: "Last cell of the data: line 5" })).toBeFocused();
  await page.getByRole("button", { name: "Reset" }).click();
  await expect(status(page)).toContainText("4 × 3 × 1");
});

test("a refused table shows its fault, and opens once that is named as missing", async ({
  page,
}) => {
  await openFiles(page, csvFile("tea.csv", SCAN.with(3, [302, 0.8, "n.d.", 1.4])));
  await expect(page.getByRole("alert")).toContainText("line 4");
  await expect(cell(page, "n.d.")).toHaveClass(/is-fault/);
  await page.getByRole("textbox", { name: "Missing" }).fill("n.d.");
  await page.keyboard.press("Enter");
  await expect(status(page)).toContainText("4 × 3 × 1");
});

test("pasted cells, a PNG, a JPEG and a workbook all open", async ({ page }) => {
  await expect(page.getByText("paste cells from a spreadsheet")).toBeVisible();
  await expect(async () => {
    await page.evaluate(
      (text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      },
      SCAN.map((row) => row.join("\t")).join("\r\n"),
    );
    await expect(status(page)).toContainText("4 × 3 × 1");
  }).toPass();
  await openFiles(page, fixture("everyday/image.png"));
  await expect(status(page)).toContainText("4 × 5 × 1");
  const buffer = await page.screenshot({
    type: "jpeg",
    clip: { x: 10, y: 10, width: 30, height: 20 },
  });
  await openFiles(page, { name: "logo.jpg", mimeType: "image/jpeg", buffer });
  await expect(status(page)).toContainText("20 × 30 × 3");
  await openFiles(page, {
    name: "cut.jpg",
    mimeType: "image/jpeg",
    buffer: buffer.subarray(0, 99),
  });
  await expect(page.getByRole("alert")).toContainText("cut.jpg: the image is truncated or damaged");
  await openFiles(page, fixture("formats/days.xlsx"));
  await expect(status(page)).toContainText("2 × 3 × 4");
  await expect(page.getByRole("heading", { name: "How days.xlsx[Day 1] is read" })).toBeVisible();
});
