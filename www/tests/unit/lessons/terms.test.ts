import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { mapOf, sliceOf } from "../../../src/engine/slices";
import { columnsOf, distance, plus } from "../../../src/lessons/shared/algebra";
import { exactRank } from "../../../src/lessons/shared/factored";
import { type Parts, study, TABLE, TRUTH } from "../../../src/lessons/terms/study";
import { turned } from "../../../src/lessons/terms/turned";
import { answerAt } from "./course";
import { settingsOf, solver } from "./solver";

const mapsOf = ({ found }: Parts, block: number) =>
  found.filter(({ owner }) => owner === block).map(({ picture }) => picture.map.data);

test("four terms cannot fit, because a slice has rank 5", async () => {
  const { byTerms, tensor } = await study(solver, settingsOf(TABLE, { terms: 4 }));
  expect(exactRank(sliceOf(tensor, 0))).toBe(answerAt("terms/count"));
  for (const { error } of byTerms) expect(error).toBeGreaterThan(0.05);
});

test.each([1, 4321, 2 ** 32 - 1])(
  "from start %i, five terms change but their sums, the blocks, do not",
  async (start) => {
    const { byTerms, byBlocks } = await study(solver, settingsOf(TABLE, { start }));
    for (const { error } of [...byTerms, ...byBlocks]) expect(isExact(error)).toBe(true);
    for (const { found } of byTerms)
      expect(found.map(({ owner }) => owner)).toEqual([0, 0, 1, 1, 1]);

    for (const block of [0, 1]) {
      const [[map], [again]] = byBlocks.map((run) => mapsOf(run, block));
      expect(distance(again, map)).toBeLessThan(1e-4);
      const [terms, others] = byTerms.map((run) => mapsOf(run, block));
      for (const other of others) expect(distance(other, terms[0])).toBeGreaterThan(0.01);
      for (const maps of [terms, others]) {
        expect(
          distance(
            maps.reduce((sum, term) => plus(sum, 1, term)),
            map,
          ),
        ).toBeLessThan(1e-3);
      }
    }
  },
);

test("turning two layers changes them, and not their sum", () => {
  const [first, second] = columnsOf(TRUTH[0]);
  const [one, other] = turned(first, second, 30).map((layer) => mapOf(layer).data);
  expect(distance(one, mapOf(first).data)).toBeGreaterThan(0.1);
  expect(distance(plus(one, 1, other), mapOf(TRUTH[0]).data)).toBeLessThan(1e-12);
});

test.each([1, 4321])(
  "with profiles of their own, the terms from start %i are those from another",
  async (start) => {
    const { byTerms } = await study(solver, settingsOf(TABLE, { start, profiles: "own" }));
    for (const term of [0, 1, 2, 3, 4]) {
      const [[map], [again]] = byTerms.map((run) => mapsOf(run, term));
      expect(distance(again, map)).toBeLessThan(1e-3);
    }
  },
);
