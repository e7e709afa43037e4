import { sum } from "d3-array";
import { expect, test } from "vitest";
import { levelAt, MAP, study, TABLE } from "../../../src/lessons/noise/study";
import { alignment, distance, dot, singleSlice } from "../../../src/lessons/shared/algebra";
import { answerAt } from "./course";
import { solver } from "./solver";

const result = await study(solver);
const { own, sums, pure, levels } = result;
const at = (snr: number) => levelAt(result, snr);

test("the heart's five layers are those of its SVD, and the first is by far the strongest", async () => {
  const [values] = await solver.singularValues(singleSlice(MAP));
  expect(own).toEqual(Array.from(values.slice(0, 5), (value) => expect.closeTo(value, 4)));
  expect(own[0]).toBeGreaterThan(3 * own[1]);
  expect(distance(sums[4].data, MAP.data)).toBeLessThan(1e-6);
  expect(at(TABLE.snr.initial)).toMatchObject({ above: 5, ranks: [5] });
});

test("noise of σ = 1 has an energy of about 48², and its largest singular value is at the edge", () => {
  expect(dot(pure.values, pure.values) / 48 ** 2).toBeCloseTo(1, 1);
  expect(Math.abs(pure.values[0] / pure.edge - 1)).toBeLessThan(0.1);
  expect(String(Math.round(pure.edge))).toBe(answerAt("noise/edge"));
});

test("six decibels double the edge", () => {
  expect(at(-6).edge / at(0).edge).toBeCloseTo(Number(answerAt("noise/double")), 1);
});

test("the rough shape, and no more, survives ten times its energy in noise", () => {
  expect(alignment(at(-10).found?.data ?? [], MAP.data)).toBeGreaterThan(0.8);
  expect(sum(at(-10).ranks)).toBeLessThan(3);
});

test("auto's rank follows the count above the edge down to nothing as the noise grows", () => {
  for (const { ranks, above } of levels)
    expect(Math.abs(sum(ranks) - above)).toBeLessThanOrEqual(1);
  const found = levels.map(({ ranks }) => sum(ranks));
  expect(found).toEqual(found.toSorted());
  expect(found[0]).toBe(0);
});

test("with a fixed λ that is right in little noise, the rank rises with the noise", () => {
  expect(levels.at(-1)?.fixed).toBe(5);
  expect(at(-10).fixed).toBeGreaterThan(10);
});
