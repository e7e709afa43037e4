import type { Options, Recipe, Shape } from "../engine/types";
import type { ProblemValues, SolverValues } from "./table";

/** The part of a recipe that follows the blocks: its noise and its holes. */
export function spoilingOf({ snr, noiseless, noise, missing, seed }: ProblemValues) {
  return { snrDb: noiseless ? Infinity : snr, noise, missing: missing / 100, seed };
}

export function recipeOf(values: ProblemValues & SolverValues): Recipe {
  const { shape, ranks, complex, nonnegative, fading } = values;
  const factors = { shape: shape as Shape, ranks, complex, nonnegative, fading: fading / 100 };
  return { ...factors, ...spoilingOf(values) };
}

/** Only the options that the chosen method has: the solver refuses any other. */
export function optionsOf(values: SolverValues): Options {
  const { method, start, nonnegative, blocks, columns, sweeps, tolerance, penalty, weights } =
    values;
  const common = { method, seed: start, nonnegative };
  if (method === "auto") return { ...common, noise: values.noisemodel };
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
