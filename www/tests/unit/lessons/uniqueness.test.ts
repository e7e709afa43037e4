import { describe, expect, test } from "vitest";
import { mapOf } from "../../../src/engine/slices";
import type { Block } from "../../../src/engine/types";
import { alignment, distance } from "../../../src/lessons/shared/algebra";
import { SHAPE } from "../../../src/lessons/shared/drawings";
import { exactRank } from "../../../src/lessons/shared/factored";
import { study, TABLE, type Turn } from "../../../src/lessons/uniqueness/study";
import { ALIKE, PARALLEL, swapped, traded, UNLIKE } from "../../../src/lessons/uniqueness/trade";
import { answerAt } from "./course";
import { settingsOf, solver } from "./solver";

test.each([
  { pair: UNLIKE, other: traded(UNLIKE, 0.6), ranks: [5, 3] },
  { pair: ALIKE, other: traded(ALIKE, 0.6), ranks: [answerAt("uniqueness/alike"), 2] },
  { pair: PARALLEL, other: swapped(PARALLEL), ranks: [2, 3] },
])(
  "a second answer, of ranks $ranks, has other maps and the same sum",
  async ({ pair, other, ranks }) => {
    const sumOf = async (blocks: Block[]) => (await solver.compose({ shape: SHAPE, blocks })).data;
    expect(distance(await sumOf(other), await sumOf(pair))).toBeLessThan(1e-12);
    expect(distance(mapOf(other[0]).data, mapOf(pair[0]).data)).toBeGreaterThan(0.3);
    expect(other.map((block) => exactRank(mapOf(block)))).toEqual(ranks);
  },
);

describe.each([
  { scenario: "1", guaranteed: true, fused: [answerAt("uniqueness/fused"), 4] },
  { scenario: "2", guaranteed: false, fused: [16, 5] },
] as const)("scenario $scenario", async ({ scenario, guaranteed, fused }) => {
  const { turns } = await study(solver, settingsOf(TABLE, { scenario }));
  const at = (angle: number) => turns.find((turn) => turn.angle === angle) as Turn;
  const opening = at(TABLE.angle.initial);

  test("the profiles are as far apart as the slider says", () => {
    for (const { angle, truth } of turns) {
      expect(alignment(truth[0].c, truth[1].c)).toBeCloseTo(Math.cos((angle * Math.PI) / 180), 10);
    }
  });

  test("the true blocks are found, whether or not the theorem covers them", async () => {
    expect(opening.exact).toBe(true);
    expect((await solver.fit(opening.tensor)).trust?.unique).toBe(guaranteed);
  });

  test("parallel profiles fuse two blocks and add their ranks, with as good a fit", () => {
    expect(at(0).found.toSorted((x, y) => y - x)).toEqual(fused);
    expect(at(0).misfit).toBeLessThan(1.1 * opening.misfit);
  });

  test("the blocks blur before the angle is zero", () => {
    expect(at(5).error).toBeGreaterThan(2 * opening.error);
  });
});
