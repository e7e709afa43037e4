import { expect, test } from "vitest";
import { study, TABLE } from "../../../src/lessons/blocks/study";
import { BLANK, CROSS, SIDE } from "../../../src/lessons/shared/drawings";
import { settingsOf, solver } from "./solver";

const drawn = (isInked: (row: number, column: number) => boolean) =>
  [...BLANK].map((_, n) => Number(isInked(Math.floor(n / SIDE), n % SIDE))).join("");

test("the three pictures come back from their blends, with their ranks", async () => {
  const { ranks, found, recovered } = await study(solver, settingsOf(TABLE));
  expect(ranks).toEqual([2, 3, 4]);
  expect(found.map(({ pad, rank }) => [pad, rank])).toEqual([
    [0, 2],
    [1, 3],
    [2, 4],
  ]);
  expect(recovered).toBe(true);
});

test("every blend has a higher rank than any of the pictures", async () => {
  const { tensor } = await study(solver, settingsOf(TABLE, { snr: Infinity }));
  for (const values of await solver.singularValues(tensor)) {
    expect(values.filter((value) => value > 1e-9).length).toBeGreaterThan(4);
  }
});

test("a filled rectangle has rank 1, and a diagonal of six pixels rank 6", async () => {
  const first = drawn((row, column) => row > 1 && row < 13 && column > 2);
  const third = drawn((row, column) => row === column && row < 6);
  expect((await study(solver, settingsOf(TABLE, { first, third }))).ranks).toEqual([1, 3, 6]);
});

test("blank pictures give no blocks, and equal pictures are not called recovered", async () => {
  const blank = settingsOf(TABLE, { first: BLANK, second: BLANK, third: BLANK });
  expect(await study(solver, blank)).toMatchObject({ ranks: [0, 0, 0], found: [] });
  expect((await study(solver, settingsOf(TABLE, { second: CROSS }))).recovered).toBe(false);
});

test("a drawing survives a link, and damaged digits are refused", () => {
  const { parse, format } = TABLE.first;
  for (const drawing of [BLANK, CROSS]) expect(parse(format(drawing))).toBe(drawing);
  for (const text of ["", "ff", "g".repeat(64)]) expect(parse(text)).toBeUndefined();
});
