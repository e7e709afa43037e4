// The worker's side of an experiment: one problem drawn, fitted and scored.
import { fit, generate, score } from "../../wasm/blockterm.js";
import type { Options, Recipe } from "./types";

export interface TrialResult {
  nmse: number;
  /** The number of blocks and every rank are right. */
  exact: boolean;
  blocks: number;
  /** For each true block, the rank of the block matched with it, or 0 if it was missed. */
  ranks: number[];
  iterations: number;
  ms: number;
}

export function trial(recipe: Recipe, options: Options): TrialResult {
  const { tensor, truth } = generate(recipe);
  const began = performance.now();
  const { blocks, iterations } = fit(tensor, options);
  const ms = performance.now() - began;
  const { nmse, exact, matches } = score(truth, blocks);
  const ranks = matches.map((match) => blocks[match]?.rank ?? 0);
  return { nmse, exact, blocks: blocks.length, ranks, iterations, ms };
}
