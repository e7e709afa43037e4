import { sum } from "d3-array";
import { expect, test } from "vitest";
import { type Level, MAP, study, TABLE } from "../../../src/lessons/noise/study";
import { alignment } from "../../../src/lessons/shared/algebra";
import { solver } from "./solver";

const { own, levels } = await study(solver);
const at = (snr: number) => levels.find((level) => level.snr === snr) as Level;

test("the heart has rank 5, and the lesson opens with all of it found", () => {
  expect(own).toHaveLength(5);
  expect(at(TABLE.snr.initial)).toMatchObject({ above: 5, ranks: [5] });
});

test("when only noise shows, its largest singular value is at the edge", () => {
  const { values, edge, ranks } = levels[0];
  expect(values[0] / edge).toBeCloseTo(1, 1);
  expect(ranks).toEqual([]);
});

test("the rank found follows the count above the edge, and falls as the noise grows", () => {
  for (const { ranks, above } of levels)
    expect(Math.abs(sum(ranks) - above)).toBeLessThanOrEqual(1);
  const found = levels.map(({ ranks }) => sum(ranks));
  expect(found).toEqual(found.toSorted());
});

test("the rough shape survives ten times its energy in noise", () => {
  expect(alignment(at(-10).found?.data ?? [], MAP.data)).toBeGreaterThan(0.8);
});
