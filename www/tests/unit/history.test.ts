import { expect, test } from "vitest";
import { assignSlots, withinBudget } from "../../src/engine/history";
import type { Step } from "../../src/engine/types";

function stepWith(ids: number[], matches: number[] = []): Step {
  const blocks = ids.map((id, n) => ({
    id,
    rank: 1,
    energies: Float64Array.of(1),
    match: matches[n],
  }));
  const ranks = blocks.map(({ rank }) => rank);
  return {
    iteration: 0,
    phase: "prune",
    start: 1,
    relativeError: 1,
    elapsedMs: 0,
    done: false,
    ranks,
    blocks,
  };
}

test("the surviving blocks take the first slots, in the order of the truth", () => {
  const slots = assignSlots(new Map(), [stepWith([0, 1, 2, 3]), stepWith([1, 3], [1, 0])]);
  expect([3, 1, 0, 2].map((id) => slots.get(id))).toEqual([0, 1, 2, 3]);
});

test("a block keeps its slot, and never shares it with one alive beside it", () => {
  const first = assignSlots(new Map(), [stepWith([0, 1])]);
  const slots = assignSlots(first, [
    stepWith([0, 1]),
    stepWith([0, 1, 2]),
    stepWith([2]),
    stepWith([7]),
  ]);
  expect([0, 1, 2, 7].map((id) => slots.get(id))).toEqual([0, 1, 2, 0]);
});

test("a long history keeps every step, and factors within its budget at both ends", () => {
  const vector = new Float64Array(10);
  const factors = [{ rank: 1, a: vector, b: vector, c: vector }];
  const frames = Array.from({ length: 100 }, () => ({ step: stepWith([0]), factors }));
  const kept = withinBudget(frames, 10 * 3 * vector.byteLength);
  expect(kept).toHaveLength(100);
  expect([...kept.keys()].filter((n) => kept[n]?.factors)).toEqual([0, 16, 32, 48, 64, 80, 96, 99]);
});

test("small frames keep their factors when large ones follow", () => {
  const frames = [1, 1, 1, 1, 100, 100, 100, 100].map((length) => {
    const vector = new Float64Array(length);
    return { step: stepWith([0]), factors: [{ rank: 1, a: vector, b: vector, c: vector }] };
  });
  const kept = withinBudget(frames, 5000);
  expect([...kept.keys()].filter((n) => kept[n]?.factors)).toEqual([0, 1, 2, 3, 4, 7]);
});
