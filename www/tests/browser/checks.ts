import { expect, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";

export const OFFLINE_FILE = new URL("../../dist/blockterm.html", import.meta.url).href;

export async function expectAccessible(page: Page): Promise<void> {
  // Loading axe, and listing the elements that pass, would each cost more than the checks do.
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const loaded = (window as unknown as { axe: typeof axe }).axe;
    const { violations } = await loaded.run({ resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  });
  expect(faults).toEqual([]);
}

/** Passes when there are canvases within `scope` and each shows more than one colour. */
export async function expectDrawn(scope: Page | Locator): Promise<void> {
  const canvases = scope.locator("canvas");
  await expect(canvases.first()).toBeVisible();
  const blank = () =>
    canvases.evaluateAll((all: HTMLCanvasElement[]) =>
      all
        .filter((canvas) => {
          const image = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
          const pixels = new Uint32Array(image?.data.buffer ?? new ArrayBuffer(0));
          return pixels.every((pixel) => pixel === pixels[0]);
        })
        .map((canvas) => canvas.ariaLabel),
    );
  await expect.poll(blank).toEqual([]);
}
