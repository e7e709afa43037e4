import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import {
  ENOUGH_NUMBERS,
  MERGED,
  PAIR,
  type Sums,
  study,
  TWINS,
} from "../../../src/lessons/rank/study";
import { distance, plus } from "../../../src/lessons/shared/algebra";
import { filled, sumOf } from "../../../src/lessons/shared/terms";
import { answerAt } from "./course";
import { full } from "./full";
import { solver } from "./solver";

const { matrix, tensor, random } = await study(solver);
const fewest = ({ fits }: Sums) => fits.findIndex(({ misfit }) => isExact(misfit)) + 1;

test("the first pair has rank 2, and the pair that shares b and c merges into one term", () => {
  expect(full.tensorRank(sumOf([2, 2, 2], PAIR)).rank).toBe(2);
  expect(full.tensorRank(sumOf([2, 2, 2], TWINS)).rank).toBe(answerAt("rank/fewest"));
  expect(distance(sumOf([2, 2, 2], TWINS).data, filled(MERGED).data)).toBe(0);
});

test("one slice takes four terms, and the stack of four takes five", () => {
  expect([fewest(matrix), fewest(tensor)]).toEqual([4, 5]);
  expect(tensor.fits[3].misfit).toBeGreaterThan(0.1);
  expect([matrix, tensor].map(({ fits }) => isExact(fits[5].misfit))).toEqual([true, true]);
});

test("a theorem rules out four", () => {
  expect(full.tensorRank(tensor.tensor).rank).toBe(5);
});

test("a random tensor takes seven, as counting says", () => {
  expect([ENOUGH_NUMBERS, fewest(random)]).toEqual([7, answerAt("rank/random")]);
  expect(random.fits[5].misfit).toBeGreaterThan(0.02);
});

test("the terms on show and what is left over add up to the data", async () => {
  for (const {
    tensor: { shape, data },
    fits,
  } of [matrix, tensor]) {
    for (const { terms, left } of fits) {
      expect(terms.every(({ rank }) => rank === 1)).toBe(true);
      const sum = await solver.compose({ shape, blocks: terms });
      expect(isExact(distance(plus(sum.data, 1, left.data), data))).toBe(true);
    }
  }
});

test("in the Playground, Auto finds the five terms once it is told that there is no noise", async () => {
  const { ranks } = await solver.fit(tensor.tensor, { noise: "none" });
  expect(ranks).toEqual([1, 1, 1, 1, 1]);
});
