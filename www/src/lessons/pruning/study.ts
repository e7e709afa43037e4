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
/** One block alone makes a smaller tensor, which a gentler penalty suits. */
const SINGLE: Options = { maxBlocks: 1, lambda: 100 };

/** The moves of one sweep, in order. */
export const MOVES = ["weights", "a", "b", "c"] as const;

export const LAST_STEP = SWEEPS * MOVES.length;

export const TABLE = {
  lambda: slider({ label: "Penalty λ", initial: 1, min: 0, max: 3, step: 0.1 }),
  sweep: slider({ label: "Sweep", initial: 0, min: 0, max: SWEEPS, step: 1 }),
  step: slider({ label: "Move", initial: 9, min: 0, max: LAST_STEP, step: 1 }),
  method: choice({ label: "Method", initial: "hirls", options: { hirls: "HIRLS", als: "ALS" } }),
};

/** The length of every column, and the weights that follow from them, a row for each block. */
function measure({ step, factors = [] }: Frame) {
  return {
    a: factors.map((block) => columnsOf(block).map(({ a }) => norm(a))),
    b: factors.map((block) => columnsOf(block).map(({ b }) => norm(b))),
    n: factors.map((block) => columnsOf(block).map(({ a, b }) => Math.hypot(norm(a), norm(b)))),
    c: factors.map(({ c }) => [norm(c)]),
    blockWeights: step.blocks.map(({ weight }) => [weight]),
    columnWeights: step.blocks.map(({ columnWeights = [] }) => Array.from(columnWeights)),
    ranks: step.ranks,
    misfit: step.relativeError,
  };
}

/** Every sweep of one method on one problem, and how far the truth itself is from the data. */
async function run(solver: Solver, problem: Recipe, method: Options) {
  const { tensor, truth } = await solver.generate(problem);
  const { shape } = tensor;
  const clean = await solver.compose({ shape, blocks: truth });
  const size = { maxBlocks: GUESS, maxRank: GUESS, maxIterations: SWEEPS, tolerance: 0 };
  const { frames } = await record(solver, { source: { tensor }, options: { ...size, ...method } });
  const measured = async (frame: Frame) => {
    const model = await solver.compose({ shape, blocks: frame.factors ?? [] });
    return { ...measure(frame), error: distance(model.data, clean.data) };
  };
  return {
    sweeps: await Promise.all(frames.map(measured)),
    noise: distance(clean.data, tensor.data),
  };
}

export async function study(solver: Solver) {
  // Dead columns stay, so that each keeps its place in the figures.
  const hirls: Options = { method: "hirls", lambda: LAMBDA, prune: false };
  const als = await run(solver, PROBLEM, { method: "als" });
  return {
    noise: als.noise,
    als: als.sweeps,
    hirls: (await run(solver, PROBLEM, hirls)).sweeps,
    single: (await run(solver, { ...PROBLEM, ranks: [2] }, { ...hirls, ...SINGLE })).sweeps,
  };
}

export type Race = Awaited<ReturnType<typeof study>>;
export type Method = "als" | "hirls";
export type Sweep = Race[Method][number];

/**
 * The solver's numbers after `step` moves. A sweep replaces each factor exactly once, so in the
 * middle of one it holds the new factors up to the current move, and the old ones after it.
 */
export function momentOf(sweeps: Sweep[], step: number) {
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
