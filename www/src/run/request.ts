import type { Options, Recipe, Shape } from "../engine/types";
import type { ProblemValues, SolverValues } from "./table";

export function recipeOf(values: ProblemValues & SolverValues): Recipe {
  const { shape, ranks, snr, noiseless, seed, complex, nonnegative, missing } = values;
  const snrDb = noiseless ? Infinity : snr;
  return {
    shape: shape as Shape,
    ranks,
    snrDb,
    seed,
    complex,
    nonnegative,
    missing: missing / 100,
  };
}

/** Only the options that the chosen method has: the solver refuses any other. */
export function optionsOf(values: SolverValues): Options {
  const { method, start, nonnegative, blocks, columns, sweeps, tolerance, penalty, weights } =
    values;
  const common = { method, seed: start, nonnegative };
  if (method === "auto") return common;
  const sized = {
    ...common,
    maxBlocks: blocks,
    maxRank: columns,
    maxIterations: sweeps,
    tolerance,
  };
  if (method === "als") return sized;
  const lambda = penalty === "manual" ? values.lambda : "paper";
  return {
    ...sized,
    ...(penalty !== "data" && { lambda }),
    ...(method === "hirls" && { weights }),
  };
}
