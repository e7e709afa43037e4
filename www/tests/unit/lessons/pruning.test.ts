import { sum } from "d3-array";
import { expect, test } from "vitest";
import { momentOf, SWEEPS, study } from "../../../src/lessons/pruning/study";
import { solver } from "./solver";

const race = await study(solver);
const [als, hirls] = [race.als[SWEEPS], race.hirls[SWEEPS]];

test("ALS keeps every column, and fits the data far better than the truth does", () => {
  expect(als.ranks).toEqual([4, 4, 4, 4]);
  expect(als.misfit).toBeLessThan(0.9 * race.noise);
  expect(als.misfit).toBeLessThan(hirls.misfit);
});

test("HIRLS ends with the true ranks, and closer to the truth", () => {
  expect(hirls.ranks.toSorted()).toEqual([2, 3]);
  expect(hirls.error).toBeLessThan(0.75 * als.error);
});

test("the weights on show follow from the lengths on show, by the lesson's formula", () => {
  const { move, a, b, c, blockWeights, columnWeights } = momentOf(race.hirls, 5);
  expect(move).toBe("weights");
  for (const [r, [length]] of c.entries()) {
    const n = a[r].map((_, l) => Math.hypot(a[r][l], b[r][l]));
    const d = 1 / Math.hypot(sum(n), length);
    expect(blockWeights[r][0]).toBeCloseTo(d, 6);
    for (const l of n.keys()) expect(columnWeights[r][l]).toBeCloseTo(d / n[l], 6);
  }
});

test("each step changes only what it names", () => {
  const changedBy = (step: number) => {
    const [before, after] = [momentOf(race.hirls, step - 1), momentOf(race.hirls, step)];
    const parts = ["columnWeights", "a", "b", "c"] as const;
    return parts.filter((part) => String(before[part]) !== String(after[part]));
  };
  expect([1, 2, 3, 4, 5].map(changedBy)).toEqual([
    ["columnWeights"],
    ["a"],
    ["b"],
    ["c"],
    ["columnWeights"],
  ]);
});
