import { min, sum } from "d3-array";
import { expect, test } from "vitest";
import { type Path, study, TABLE } from "../../../src/lessons/penalty/study";
import { solver } from "./solver";

const path = await study(solver, TABLE.snr.initial);

function plateauOf(fits: Path) {
  const [from, to] = [fits.findIndex((fit) => fit.right), fits.findLastIndex((fit) => fit.right)];
  return { fits: fits.slice(from, to + 1), left: fits[from], right: fits[to] };
}

test("an unbroken plateau of true ranks lies between too many columns and none", () => {
  const { fits, left, right } = plateauOf(path);
  for (const { ranks } of fits) expect(ranks).toEqual([4, 3, 2]);
  expect(right.lambda / left.lambda).toBeGreaterThan(5);
  expect(sum(path[0].ranks)).toBeGreaterThan(18);
  expect(path.at(-1)?.ranks).toEqual([]);
});

test("the misfit favours too small a λ, and the truth favours the plateau's left end", () => {
  const { left, right } = plateauOf(path);
  expect(path[0].misfit).toBeLessThan(left.misfit);
  expect(left.error).toBeLessThan(1.1 * (min(path, ({ error }) => error) ?? 0));
  expect(right.error).toBeGreaterThan(2 * left.error);
});

test("noise moves the plateau's left end, and hardly its right", async () => {
  const [quiet, noisy] = [plateauOf(path), plateauOf(await study(solver, 10))];
  expect(noisy.left.lambda / quiet.left.lambda).toBeGreaterThan(2);
  expect(Math.abs(Math.log(noisy.right.lambda / quiet.right.lambda))).toBeLessThan(0.3);
});
