import { mean } from "d3-array";
import { expect, test } from "vitest";
import { sliceOf } from "../../../src/engine/slices";
import { alignment } from "../../../src/lessons/shared/algebra";
import { centred, cutAt } from "../../../src/lessons/shared/farmland";
import { indexOf, indicesAt } from "../../../src/lessons/shared/indices";
import { entryOf } from "../../../src/lessons/shared/terms";
import { SALES } from "../../../src/lessons/tensor/study";
import { shipped } from "./full";

const farmland = centred(shipped("lessons/shared/pines-patch.npy"));

test("the sales are 3×4×3, and an answer read from the wrong place is never right", () => {
  expect(SALES.shape).toEqual([3, 4, 3]);
  expect(new Set(SALES.data).size).toBe(36);
  expect(entryOf(SALES, ...indexOf({ i: 3, j: 1, k: 2 }))).toBe(13);
});

test("a click on an entry sets three indices, and a click on a factor sets one", () => {
  expect(indicesAt({ part: "tensor", index: [0, 3, 1] })).toEqual({ i: 1, j: 4, k: 2 });
  expect(indicesAt({ part: "b", index: [0, 3, 0] })).toEqual({ j: 4 });
});

test("the photograph's slices have no mean, and neighbours look much alike", () => {
  const slice = (k: number) => Array.from(sliceOf(farmland, k).data);
  expect(mean(slice(7))).toBeCloseTo(0, 6);
  const likeness = Array.from({ length: 49 }, (_, k) => alignment(slice(k), slice(k + 1)));
  expect(mean(likeness)).toBeGreaterThan(0.8);
  expect(cutAt(farmland, 7).entry(2, 3, 0)).toBe(entryOf(farmland, 2, 3, 7));
});
