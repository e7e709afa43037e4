import { sum } from "d3-array";
import { expect, test } from "vitest";
import { reweighted, ridge, STRONG, WEAK } from "../../../src/lessons/pruning/column";
import { momentOf, SWEEPS, study } from "../../../src/lessons/pruning/study";
import { answerAt } from "./course";
import { solver } from "./solver";

const race = await study(solver);
const [als, hirls] = [race.als[SWEEPS], race.hirls[SWEEPS]];

test("ALS keeps every column, and fits the data far better than the truth does", () => {
  expect(als.ranks).toEqual([4, 4, 4, 4]);
  expect(als.misfit).toBeLessThan(0.9 * race.noise);
  expect(als.misfit).toBeLessThan(hirls.misfit);
  expect(als.error).toBeGreaterThan(0.15);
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

test("a ridge is the least of its cost, and shrinks every column by one share", () => {
  const cost = (x: number) => (STRONG - x) ** 2 + 0.7 * x ** 2;
  const x = ridge(STRONG, 0.7);
  expect(cost(x)).toBeLessThan(Math.min(cost(x - 1e-4), cost(x + 1e-4)));
  expect(ridge(WEAK, 0.7) / WEAK).toBeCloseTo(x / STRONG, 12);
});

test("reweighting removes a column weaker than λ, and takes λ off a stronger one", () => {
  expect(reweighted(WEAK, 1).at(-1)).toBeCloseTo(0, 2);
  expect(reweighted(STRONG, 1).at(-1)).toBeCloseTo(STRONG - 1, 2);
  expect(reweighted(5, 1).at(-1)).toBeCloseTo(Number(answerAt("pruning/threshold")), 2);
});

test("one block goes from four columns to two", () => {
  expect([race.single[0].ranks, race.single[SWEEPS].ranks]).toEqual([[4], [2]]);
});
