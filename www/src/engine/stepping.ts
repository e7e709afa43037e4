// The worker's side of a run, on either of the two wasm modules.
import type * as wasm from "../../wasm/blockterm.js";
import type { Frame, Outcome, RunRequest, Subject } from "./frames";
import { own, stepped } from "./stepped";
import { load } from "./stored";
import { subjectOf } from "./subject";
import type { Block, Noise, Tensor } from "./types";

type Module = Pick<typeof wasm, "fit" | "generate" | "Solver" | "score">;

/** The NMSE of least squares that knows the ranks and the spikes, and starts at the truth. */
function oracleLevel(
  { fit, score }: Module,
  tensor: Tensor,
  truth: Block[],
  noise?: Noise,
  nonnegative?: boolean,
): number {
  for (const spike of noise?.outliers ?? []) tensor.data[spike] = Number.NaN;
  return score(truth, fit(tensor, { method: "als", start: truth, nonnegative }).blocks).nmse;
}

/** Reports the subject, and then every frame. */
export const runOn = (module: Module) =>
  stepped(async function* ({
    source,
    options,
    explore,
  }: RunRequest): AsyncGenerator<Subject | Frame, Outcome> {
    const { generate, Solver, score } = module;
    const { tensor, truth, noise } =
      "recipe" in source
        ? generate(source.recipe)
        : { tensor: await load(source.tensor), truth: source.truth, noise: undefined };
    const solver = own(
      explore ? Solver.exploring(tensor, options) : new Solver(tensor, options, truth),
    );
    yield { ...subjectOf(tensor, truth), unobserved: solver.result().unobserved, noise };
    for (let step = solver.state(); ; step = solver.step()) {
      yield { step, factors: solver.blocks() };
      if (step.done) break;
    }
    const ladder = solver.ladder();
    const outcome = { fit: solver.result(), ...(ladder.length > 0 && { ladder }) };
    if (!truth?.length) return outcome;
    const oracle = oracleLevel(
      module,
      tensor,
      truth,
      noise,
      "recipe" in source && options.nonnegative,
    );
    return { ...outcome, score: score(truth, outcome.fit.blocks), oracle };
  });
