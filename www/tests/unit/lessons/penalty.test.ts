import { groups, max, min, sum } from "d3-array";
import { expect, test } from "vitest";
import { fitAt, type Path, study, TABLE } from "../../../src/lessons/penalty/study";
import { settingsOf, solver } from "./solver";

const at = (snr: number) => study(solver, settingsOf(TABLE, { snr }));
const [quiet, noisy, worst] = [await at(TABLE.snr.initial), await at(10), await at(5)];
const { path } = quiet;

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

test("noise moves the plateau's left end, and hardly its right", () => {
  const [before, after] = [plateauOf(path), plateauOf(noisy.path)];
  expect(after.left.lambda / before.left.lambda).toBeGreaterThan(2);
  expect(Math.abs(Math.log(after.right.lambda / before.right.lambda))).toBeLessThan(0.3);
});

test("at 5 dB, false plateaus on either side are as long as the true one", () => {
  const { left, right, fits } = plateauOf(worst.path);
  const longest = (some: Path) =>
    max(
      groups(some, ({ ranks }) => String(ranks)),
      ([, same]) => same.length,
    );
  const pruned = worst.path.filter(({ ranks }) => ranks.length > 0 && sum(ranks) < 25);
  expect(longest(pruned.filter(({ lambda }) => lambda < left.lambda))).toBeGreaterThanOrEqual(
    fits.length,
  );
  expect(longest(pruned.filter(({ lambda }) => lambda > right.lambda))).toBeGreaterThanOrEqual(
    fits.length,
  );
});

test("the λ that HIRLS takes from the noise is on the plateau, and at 5 dB loses one column", () => {
  for (const { path, chosen = 0 } of [quiet, noisy]) expect(fitAt(path, chosen).right).toBe(true);
  expect(fitAt(worst.path, worst.chosen ?? 0).ranks).toEqual([3, 3, 2]);
});
