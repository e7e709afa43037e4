import { expect, type Locator, type Page, test } from "@playwright/test";
import { findingOf, settled } from "./slides";

test.use({ hasTouch: true });

async function cubeAt(page: Page, address: string): Promise<Locator> {
  await page.goto(`#/lessons/${address}`);
  await settled(page);
  return page.locator(".cube").first();
}

const pictureOf = (cube: Locator) =>
  cube.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** The place on the page whose read-out begins with `words`. */
async function placeOf(cube: Locator, words: string) {
  const place = await cube.locator("canvas").evaluate((canvas, words) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    const found = [];
    for (let y = top; y < bottom; y += 12) {
      for (let x = left; x < right; x += 12) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: x, clientY: y }));
        if (canvas.nextElementSibling?.textContent?.startsWith(words)) found.push({ x, y });
      }
    }
    const mean = (values: number[]) => values.reduce((sum, at) => sum + at, 0) / values.length;
    return { x: mean(found.map(({ x }) => x)), y: mean(found.map(({ y }) => y)) };
  }, words);
  expect(place.x).not.toBeNaN();
  return place;
}

test("a cube is turned by keyboard, pointer and touch, and Home turns it back", async ({
  page,
}) => {
  const cube = await cubeAt(page, "tensor?at=stack");
  await expect(cube.getByRole("img")).toHaveAccessibleName(/Slice 2, row by row: 21, 17, 24, 19;/);
  await page.evaluate(() => document.fonts.ready);
  await settled(page);
  const home = await pictureOf(cube);
  const { x, y } = await placeOf(cube, "Row 2, column 2, slice 1");
  const screen = await page.context().newCDPSession(page);

  const turns = [
    () => cube.press("ArrowRight"),
    async () => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + 60, y, { steps: 2 });
      await page.mouse.up();
    },
    async () => {
      await screen.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: [{ x, y }],
      });
      await screen.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: [{ x: x + 60, y }],
      });
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    },
  ];
  for (const turn of turns) {
    await turn();
    await expect.poll(async () => (await pictureOf(cube)) === home).toBe(false);
    await cube.press("Home");
    await expect.poll(async () => (await pictureOf(cube)) === home).toBe(true);
  }
  expect(page.url()).toContain("at=stack");
});

test("a click picks an entry, and a drag changes a factor, whose symbol lights up", async ({
  page,
}) => {
  const entry = await placeOf(await cubeAt(page, "tensor?at=entry"), "Row 3, column 1, slice 2");
  await page.mouse.click(entry.x, entry.y);
  await expect(findingOf(page)).toContainText("shop 2 sold 13 cups of cocoa on Monday");

  const { x, y } = await placeOf(await cubeAt(page, "outer?at=third"), "c, entry 2");
  await page.mouse.move(x, y);
  await expect(page.locator('.slide-words [data-part="c"]').first()).toHaveCSS("--lit", "1");
  await page.mouse.down();
  await page.mouse.move(x, y - 72, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByRole("textbox", { name: "c", exact: true })).toHaveValue("1, 4, -1");
  await expect(page).toHaveURL(/c=1,4,-1/);
});
