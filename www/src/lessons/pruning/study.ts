import { record } from "../../engine/record";
import type { Frame } from "../../engine/run";
import type { Options, Recipe } from "../../engine/types";
import { choice, slider } from "../../state/fields";
import { columnsOf, distance, norm } from "../shared/algebra";
import type { Solver } from "../shared/solver";

export const PROBLEM: Recipe = { shape: [14, 14, 10], ranks: [3, 2], snrDb: 8, seed: 1 };
export const GUESS = 4;
export const LAMBDA = 400;
export const SWEEPS = 15;

/** The moves of one sweep, in order. */
export const MOVES = ["weights", "a", "b", "c"] as const;

export const LAST_STEP = SWEEPS * MOVES.length;

export const TABLE = {
  step: slider({ label: "Step", initial: 9, min: 0, max: LAST_STEP, step: 1 }),
  method: choice({ label: "Method", initial: "hirls", options: { hirls: "HIRLS", als: "ALS" } }),
};

/** The length of every column, and the weights that follow from them, a row for each block. */
function measure({ step, factors = [] }: Frame) {
  return {
    a: factors.map((block) => columnsOf(block).map(({ a }) => norm(a))),
    b: factors.map((block) => columnsOf(block).map(({ b }) => norm(b))),
    c: factors.map(({ c }) => [norm(c)]),
    blockWeights: step.blocks.map(({ weight }) => [weight]),
    columnWeights: step.blocks.map(({ columnWeights = [] }) => Array.from(columnWeights)),
    ranks: step.ranks,
    misfit: step.relativeError,
  };
}

export async function study(solver: Solver) {
  const { tensor, truth } = await solver.generate(PROBLEM);
  const { shape } = tensor;
  const clean = await solver.compose({ shape, blocks: truth });

  async function run(method: Options) {
    const size = { maxBlocks: GUESS, maxRank: GUESS, maxIterations: SWEEPS, tolerance: 0 };
    const options = { ...size, ...method };
    const { frames } = await record(solver, { source: { tensor }, options });
    const measured = async (frame: Frame) => {
      const model = await solver.compose({ shape, blocks: frame.factors ?? [] });
      return { ...measure(frame), error: distance(model.data, clean.data) };
    };
    return Promise.all(frames.map(measured));
  }

  return {
    noise: distance(clean.data, tensor.data),
    als: await run({ method: "als" }),
    // Dead columns stay, so that each keeps its place in the tables.
    hirls: await run({ method: "hirls", lambda: LAMBDA, prune: false }),
  };
}

export type Race = Awaited<ReturnType<typeof study>>;

/**
 * The solver's numbers after `step` moves. A sweep replaces each factor exactly once, so in the
 * middle of one it holds the new factors up to the current move, and the old ones after it.
 */
export function momentOf(sweeps: Race["hirls"], step: number) {
  const sweep = Math.ceil(step / MOVES.length);
  const place = (step - 1) % MOVES.length;
  const [before, after] = [sweeps[sweep - 1], sweeps[sweep]];
  const factor = (name: "a" | "b" | "c") =>
    (step === 0 || MOVES.indexOf(name) <= place ? after : before)?.[name] ?? [];
  return {
    sweep,
    move: MOVES[place],
    a: factor("a"),
    b: factor("b"),
    c: factor("c"),
    blockWeights: before?.blockWeights ?? [],
    columnWeights: before?.columnWeights ?? [],
  };
}

export type Moment = ReturnType<typeof momentOf>;
