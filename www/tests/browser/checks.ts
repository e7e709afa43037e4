import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

export const OFFLINE_FILE = new URL("../../dist/blockterm.html", import.meta.url).href;

export async function expectAccessible(page: Page): Promise<void> {
  // The other mode opens a second page for every check, to reach frames that the site does not have.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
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
          return !image || new Set(new Uint32Array(image.data.buffer)).size < 2;
        })
        .map((canvas) => canvas.ariaLabel),
    );
  await expect.poll(blank).toEqual([]);
}
