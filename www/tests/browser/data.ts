import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, type Page, test } from "@playwright/test";

type Upload = Parameters<ReturnType<Page["locator"]>["setInputFiles"]>[0];

export const openFiles = (page: Page, files: Upload) =>
  page.getByLabel("Open files").setInputFiles(files);

export const csvFile = (name: string, rows: unknown[][]) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(rows.map((row) => row.join(",")).join("\n")),
});

/** A public data set that may not ship with the project. Without it, the test is skipped. */
export function sharedFile(name: string): string {
  const path = fileURLToPath(new URL(`../../../../shared/data/real/${name}`, import.meta.url));
  test.skip(!existsSync(path), `../shared/data/real/${name} is absent`);
  return path;
}

export const status = (page: Page) => page.getByRole("status");

export async function decompose(page: Page, verdict: RegExp | string): Promise<void> {
  await page.getByRole("link", { name: "Find its blocks" }).click();
  await expect(status(page)).toContainText(verdict);
}

export async function download(page: Page, button: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** Drops a file that holds no array. */
export async function dropEssay(page: Page): Promise<void> {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["%PDF-1.7\0\0"], "essay.pdf"));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
