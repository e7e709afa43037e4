import { range } from "d3-array";
import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import type { Block } from "../../../src/engine/types";
import {
  FLAT,
  kruskalRank,
  mostCovered,
  rotated,
  study,
  termsOf,
  threeVectors,
  totalOf,
} from "../../../src/lessons/kruskal/study";
import { distance } from "../../../src/lessons/shared/algebra";
import { filled } from "../../../src/lessons/shared/terms";
import { answerAt } from "./course";
import { solver } from "./solver";

const ANGLES = range(0, 181, 5);
const apart = (one: Block, other: Block) => distance(filled(one).data, filled(other).data);
const fitting = (terms: typeof FLAT) =>
  ANGLES.filter((angle) => isExact(rotated(terms, angle).misfit));

test("every rotation changes a matrix's terms and keeps their sum", () => {
  expect(fitting(FLAT)).toEqual(ANGLES);
  expect(apart(rotated(FLAT, 30).terms[0], FLAT[0])).toBeGreaterThan(0.5);
});

test("the tensor fits only where the terms are the same ones, or have swapped", () => {
  expect(fitting(termsOf())).toEqual([0, 90, 180]);
  expect(apart(rotated(termsOf(), 90).terms[0], termsOf()[1])).toBeLessThan(1e-12);
});

test("once the two c are the same, and not before, every rotation fits", () => {
  expect(fitting(termsOf(95))).toEqual([0, 90, 180]);
  expect(fitting(termsOf(100))).toEqual(ANGLES);
});

test("every start fits exactly, with the true terms for the tensor and others for the matrix", async () => {
  for (const start of range(1, 300, 7)) {
    const { matrix, tensor } = await study(solver, { start });
    expect(isExact(distance(totalOf([matrix[0], matrix[1]]).data, totalOf(FLAT).data))).toBe(true);
    expect(apart(matrix[0], FLAT[0])).toBeGreaterThan(0.01);
    for (const r of [0, 1]) expect(apart(tensor[r], termsOf()[r])).toBeLessThan(1e-4);
  }
});

test("one parallel pair brings the Kruskal rank down to 1", () => {
  const lowered = range(0, 181, 15).filter((third) => kruskalRank(threeVectors(third)) === 1);
  expect(lowered).toEqual([0, 90, 180]);
  expect(kruskalRank(threeVectors(45))).toBe(2);
  expect(
    kruskalRank([
      [1, 0],
      [0, 0],
    ]),
  ).toBe(0);
});

test("the condition covers five terms at 4×4×4, and never a matrix", () => {
  expect(mostCovered([4, 4, 4])).toBe(answerAt("kruskal/count"));
  expect(mostCovered([10, 10, 10])).toBe(14);
  expect(mostCovered([10, 10, 1])).toBeUndefined();
});
