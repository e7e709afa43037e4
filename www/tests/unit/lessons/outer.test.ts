import { expect, test } from "vitest";
import { sliceOf } from "../../../src/engine/slices";
import {
  IMPOSTOR,
  matchesTarget,
  RESCALED,
  TABLE,
  termFrom,
} from "../../../src/lessons/outer/study";
import { exactRank } from "../../../src/lessons/shared/factored";
import { filled } from "../../../src/lessons/shared/terms";
import { answerAt } from "./course";
import { full } from "./full";
import { settingsOf } from "./solver";

test("one zero in a makes twelve of the 36 entries zero", () => {
  const zeros = (a: number[]) =>
    filled(termFrom(settingsOf(TABLE, { a }))).data.filter((y) => y === 0);
  expect(zeros(TABLE.a.initial)).toHaveLength(0);
  expect(zeros([1, 0, 3])).toHaveLength(Number(answerAt("outer/zero")));
});

test("the target is matched by its vectors with any sharing of signs, and by nothing else", () => {
  expect(matchesTarget({ a: [1, 2], b: [3, -1], c: [1, -2] })).toBe(true);
  expect(matchesTarget({ a: [-1, -2], b: [3, -1], c: [-1, 2] })).toBe(true);
  expect(matchesTarget({ a: [1, 2], b: [3, -1], c: [1, 2] })).toBe(false);
  expect(matchesTarget({ a: [3, -1], b: [1], c: [1, -2] })).toBe(false);
});

test("doubling a and halving b changes nothing", () => {
  expect([...RESCALED[1].a]).toEqual([...RESCALED[0].a].map((entry) => 2 * entry));
  expect(filled(RESCALED[1])).toEqual(filled(RESCALED[0]));
});

test("two slices of rank one can make a tensor of rank two", () => {
  expect([0, 1].map((k) => exactRank(sliceOf(IMPOSTOR, k)))).toEqual([1, 1]);
  expect(full.tensorRank(IMPOSTOR).rank).toBe(2);
});
