import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { study } from "../../../src/lessons/rank/study";
import { distance, plus } from "../../../src/lessons/shared/algebra";
import { solver } from "./solver";

const { matrix, tensor } = await study(solver);

test("one slice takes four terms, and the stack of four takes five", () => {
  expect(matrix.fits.map(({ error }) => isExact(error))).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
  ]);
  expect(tensor.fits.map(({ error }) => isExact(error))).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  expect(tensor.fits[3].error).toBeGreaterThan(0.1);
});

test("the terms on show and what is left over add up to the data", async () => {
  for (const {
    tensor: { shape, data },
    fits,
  } of [matrix, tensor]) {
    for (const { terms, left } of fits) {
      expect(terms.every(({ rank }) => rank === 1)).toBe(true);
      const sum = await solver.compose({ shape, blocks: terms });
      expect(distance(plus(sum.data, 1, left.data), data)).toBeLessThan(1e-12);
    }
  }
});
