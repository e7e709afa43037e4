import type { Remote } from "comlink";
import { isExact } from "../../engine/exact";
import type { SolverApi } from "../../engine/solver.worker";
import type { Fit, Options, Tensor } from "../../engine/types";

/** What a study computes with: a worker on the page, and the wasm itself in a test. */
export type Solver = Remote<SolverApi>;

export const SWEEPS = 1000;

/** Least squares can stall in a bad minimum, so this keeps the best of a few starts. */
export async function leastSquares(
  solver: Solver,
  tensor: Tensor,
  ranks: number[],
  firstSeed = 0,
  starts = 6,
): Promise<Fit & { seed: number }> {
  const seed = firstSeed >>> 0;
  const options: Options = { method: "als", ranks, seed, maxIterations: SWEEPS };
  const fit = { ...(await solver.fit(tensor, options)), seed };
  if (starts === 1 || isExact(fit.relativeError)) return fit;
  const rival = await leastSquares(solver, tensor, ranks, seed + 1, starts - 1);
  return rival.relativeError < 0.99 * fit.relativeError ? rival : fit;
}

/** The ranks of a model made of `count` rank-one terms. */
export const ones = (count: number): number[] => Array(count).fill(1);

/** The default method, for a study that has added white noise itself and so need not learn its kind. */
export const IN_WHITE_NOISE: Options = { noise: "white" };
