import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { distance, plus } from "../../../src/lessons/shared/algebra";
import { type Parts, study, TABLE } from "../../../src/lessons/terms/study";
import { settingsOf, solver } from "./solver";

const mapsOf = ({ found }: Parts, block: number) =>
  found.filter(({ owner }) => owner === block).map(({ picture }) => picture.map.data);

test("four terms cannot fit blocks of ranks 2 and 3", async () => {
  const { byTerms } = await study(solver, settingsOf(TABLE, { terms: 4 }));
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
