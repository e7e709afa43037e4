import { expect, type Page, test } from "@playwright/test";
import { expectAccessible, expectDrawn, OFFLINE_FILE } from "./checks";

async function findingAt(page: Page, snr: number) {
  await page.getByLabel("Signal to noise").fill(String(snr));
  const status = page.getByRole("status");
  await expect(status).toContainText(`From ${snr.toFixed(1)} dB`);
  const [, restored, columns] =
    (await status.innerText()).match(/to ([\d.]+).*?(\d+) columns?/) ?? [];
  return { gain: Number(restored) - snr, columns: Number(columns) };
}

test("with more noise the solver keeps fewer columns, and still gains 10 dB", async ({ page }) => {
  // The one-file edition shows that the lesson needs no download.
  await page.goto(`${OFFLINE_FILE}#/lessons/denoising`);
  const [mild, heavy] = [await findingAt(page, 20), await findingAt(page, 5)];
  expect(heavy.columns).toBeLessThan(mild.columns);
  expect(heavy.gain).toBeGreaterThan(10);
  await expectDrawn(page);
  await expectAccessible(page);
});
