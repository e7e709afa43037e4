// The worker's side of a run. A worker serves one job at a time, so it holds one solver at most.
import { fit, generate, Solver, score } from "../../wasm/blockterm.js";
import { PICTURE_SIDE, pictureOf } from "./pictures";
import type { Frame, Outcome, RunRequest, Subject } from "./run";
import { sliceOf } from "./slices";
import { load } from "./stored";
import type { Block, Tensor } from "./types";

let current: { solver: Solver; tensor: Tensor; truth?: Block[]; nonnegative: boolean } | undefined;

/** The slice with the most energy makes the clearest picture of the data. */
function strongestSlice({ shape: [, , slices], data }: Tensor): number {
  const energies = new Float64Array(slices);
  for (let n = 0; n < data.length; n++) {
    energies[n % slices] = (energies[n % slices] ?? 0) + Math.abs(data[n] || 0);
  }
  return energies.indexOf(energies.reduce((a, b) => Math.max(a, b)));
}

/** The NMSE of least squares that knows the ranks and starts at the truth. */
function oracleLevel(tensor: Tensor, truth: Block[], nonnegative: boolean): number {
  return score(truth, fit(tensor, { method: "als", start: truth, nonnegative }).blocks).nmse;
}

export async function begin({ source, options }: RunRequest): Promise<[Subject, Frame]> {
  const { tensor, truth } =
    "recipe" in source
      ? generate(source.recipe)
      : { tensor: await load(source.tensor), truth: source.truth };
  const solver = new Solver(tensor, options, truth);
  const nonnegative = "recipe" in source && source.recipe.nonnegative === true;
  current = { solver, tensor, truth, nonnegative };
  const sliceIndex = strongestSlice(tensor);
  const subject = {
    shape: tensor.shape,
    sliceIndex,
    slice: sliceOf(tensor, sliceIndex, PICTURE_SIDE),
    unobserved: solver.result().unobserved,
    truth: truth?.map((block) => ({ block, picture: pictureOf(block, block) })),
  };
  return [subject, { step: solver.state(), factors: solver.blocks() }];
}

/** A small tensor takes so many steps in a moment that the page would stall in receiving them. */
const MAX_FRAMES = 100;

/** Steps for about `budgetMs`, and at least once. */
export function advance(budgetMs: number): { frames: Frame[]; outcome?: Outcome } {
  if (!current) throw new Error("No run has begun.");
  const { solver, tensor, truth, nonnegative } = current;
  const deadline = performance.now() + budgetMs;
  const frames: Frame[] = [];
  let step = solver.state();
  while (!step.done) {
    step = solver.step();
    frames.push({ step, factors: solver.blocks() });
    const enough = frames.length === MAX_FRAMES || performance.now() > deadline;
    if (enough && !step.done) return { frames };
  }
  const result = solver.result();
  if (!truth?.length) return { frames, outcome: { fit: result } };
  const judged = {
    score: score(truth, result.blocks),
    oracle: oracleLevel(tensor, truth, nonnegative),
  };
  return { frames, outcome: { fit: result, ...judged } };
}

export function end(): void {
  current?.solver.free();
  current = undefined;
}
