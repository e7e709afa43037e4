import { expect, test } from "vitest";
import {
  bestStarts,
  type Finished,
  planDraws,
  withStarts,
} from "../../src/pages/experiments/trials";

const plan = (seed: number, count: number) =>
  planDraws(seed, count, (seed, dice) => [
    {
      recipe: { shape: [4, 4, 4], ranks: [dice(2, 10)], snrDb: 10, seed },
      options: { method: "auto" },
    },
  ]);

test("asking for more draws keeps the earlier ones", () => {
  expect(plan(1, 8).slice(0, 3)).toEqual(plan(1, 3));
  expect(plan(2, 3)).not.toEqual(plan(1, 3));
});

test("auto gets one run however many starts its rivals get", () => {
  expect(withStarts([{ method: "auto" }, { method: "als" }], 2)).toEqual([
    { method: "auto", seed: 0 },
    { method: "als", seed: 0 },
    { method: "als", seed: 1 },
  ]);
});

test("each draw keeps its start of least NMSE", () => {
  const results = [
    { draw: 0, nmse: 0.5 },
    { draw: 1, nmse: 0.2 },
    { draw: 0, nmse: 0.1 },
  ] as Finished[];
  expect(bestStarts(results).map(({ nmse }) => nmse)).toEqual([0.1, 0.2]);
});
