import { least, range } from "d3-array";
import type { Block } from "../../engine/types";
import { SCENARIO, SCENARIO_RANKS, SCENARIO_SHAPE } from "../../run/scenarios";
import { slider, type Values } from "../../state/fields";
import { dot, norm, plus, scaled, unit } from "../shared/algebra";
import { IN_WHITE_NOISE, type Solver } from "../shared/solver";

const SNR = 25;
const [WIDEST, STRIDE] = [60, 5];

export const TABLE = {
  angle: slider({
    label: "Angle, c₁ to c₂",
    initial: 40,
    min: 0,
    max: WIDEST,
    step: STRIDE,
    unit: "°",
  }),
  scenario: SCENARIO,
  trade: slider({ label: "Trade t", initial: 0.6, min: 0, max: 1, step: 0.05 }),
};

/** `vector` turned, in the plane of the two, until it is `degrees` away from `target`. */
function turned(vector: Float64Array, target: Float64Array, degrees: number) {
  const along = unit(target);
  const across = unit(plus(vector, -dot(vector, along), along));
  const angle = (degrees * Math.PI) / 180;
  return scaled(plus(scaled(along, Math.cos(angle)), Math.sin(angle), across), norm(vector));
}

/** One problem, solved at every angle that the slider offers. */
export async function study(solver: Solver, { scenario }: Values<typeof TABLE>) {
  const ranks = SCENARIO_RANKS[scenario];
  const drawn = await solver.generate({ shape: SCENARIO_SHAPE, ranks, snrDb: Infinity, seed: 1 });
  const [first, second, third] = drawn.truth as [Block, Block, Block];

  const turns = [];
  for (const angle of range(0, WIDEST + 1, STRIDE)) {
    const truth = [first, { ...second, c: turned(second.c, first.c, angle) }, third];
    const clean = await solver.compose({ shape: SCENARIO_SHAPE, blocks: truth });
    const { tensor } = await solver.addNoise(clean, SNR, 1);
    const fit = await solver.fit(tensor, IN_WHITE_NOISE);
    const { nmse, exact, matches } = await solver.score(truth, fit.blocks);
    turns.push({
      ...{ angle, tensor, truth, exact, matches },
      found: fit.ranks,
      misfit: fit.relativeError,
      error: Math.sqrt(nmse),
    });
  }
  return { ranks, turns };
}

export type Turns = Awaited<ReturnType<typeof study>>;
export type Turn = Turns["turns"][number];

export const turnAt = ({ turns }: Turns, angle: number) =>
  least(turns, (turn) => Math.abs(turn.angle - angle)) as Turn;
