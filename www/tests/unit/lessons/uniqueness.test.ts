import { describe, expect, test } from "vitest";
import { alignment } from "../../../src/lessons/shared/algebra";
import { study, TABLE, type Turn } from "../../../src/lessons/uniqueness/study";
import { solver } from "./solver";

describe.each([
  { scenario: "1", guaranteed: true, fused: [14, 4] },
  { scenario: "2", guaranteed: false, fused: [16, 5] },
] as const)("scenario $scenario", async ({ scenario, guaranteed, fused }) => {
  const { turns } = await study(solver, scenario);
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
