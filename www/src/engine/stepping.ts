// The worker's side of a run.
import { fit, generate, Solver, score } from "../../wasm/blockterm.js";
import type { Frame, Outcome, RunRequest, Subject } from "./frames";
import { PICTURE_SIDE, pictureOf } from "./pictures";
import { sliceOf } from "./slices";
import { own, stepped } from "./stepped";
import { load } from "./stored";
import type { Block, Tensor } from "./types";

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

/** Reports the subject, and then every frame. */
export const run = stepped(async function* ({
  source,
  options,
}: RunRequest): AsyncGenerator<Subject | Frame, Outcome> {
  const { tensor, truth } =
    "recipe" in source
      ? generate(source.recipe)
      : { tensor: await load(source.tensor), truth: source.truth };
  const solver = own(new Solver(tensor, options, truth));
  const sliceIndex = strongestSlice(tensor);
  yield {
    shape: tensor.shape,
    sliceIndex,
    slice: sliceOf(tensor, sliceIndex, PICTURE_SIDE),
    unobserved: solver.result().unobserved,
    truth: truth?.map((block) => ({ block, picture: pictureOf(block, block) })),
  };
  for (let step = solver.state(); ; step = solver.step()) {
    yield { step, factors: solver.blocks() };
    if (step.done) break;
  }
  const result = solver.result();
  if (!truth?.length) return { fit: result };
  const nonnegative = "recipe" in source && source.recipe.nonnegative === true;
  const oracle = oracleLevel(tensor, truth, nonnegative);
  return { fit: result, score: score(truth, result.blocks), oracle };
});
