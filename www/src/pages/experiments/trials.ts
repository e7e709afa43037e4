import { groups, least, mean, range } from "d3-array";
import { randomInt, randomLcg } from "d3-random";
import type { TrialResult } from "../../engine/trial";
import type { Method, Options, Recipe } from "../../engine/types";

/** One fit of one problem. Trials that share a `draw` differ only in their start. */
export interface Trial {
  draw: number;
  recipe: Recipe;
  options: Options & { method: Method };
}

export type Finished = Trial & TrialResult;

/** Whole numbers from `min` up to, but not including, `max`. */
type Dice = (min: number, max: number) => number;

/** The trials of `count` draws. The same seed gives the same draws, however many are asked for. */
export function planDraws(
  seed: number,
  count: number,
  plan: (seed: number, dice: Dice) => Omit<Trial, "draw">[],
): Trial[] {
  const source = randomInt.source(randomLcg(seed));
  const dice: Dice = (min, max) => source(min, max)();
  return range(count).flatMap((draw) =>
    plan(dice(0, 1e6), dice).map((trial) => ({ ...trial, draw })),
  );
}

/** Each method from `starts` starts, in turns. Auto runs once: it makes its own starts. */
export function withStarts(methods: Trial["options"][], starts: number): Trial["options"][] {
  return range(starts).flatMap((seed) =>
    methods.flatMap((options) =>
      options.method === "auto" && seed > 0 ? [] : { ...options, seed },
    ),
  );
}

export const byMethod = (results: Finished[], method: Method): Finished[] =>
  results.filter(({ options }) => options.method === method);

/** Each draw's start that came nearest the truth: the paper's rule, which no user can follow. */
export const bestStarts = (results: Finished[]): Finished[] =>
  groups(results, ({ draw }) => draw).flatMap(([, starts]) => least(starts, (s) => s.nmse) ?? []);

/** The share of results that pass `test`; undefined while there are none. */
export const shareOf = (results: Finished[], test: (result: Finished) => boolean) =>
  mean(results, (result) => Number(test(result)));

export const csvRow = ({ draw, recipe, options, ...result }: Finished) => ({
  method: options.method,
  lambda: options.lambda,
  shape: recipe.shape.join("x"),
  true_ranks: recipe.ranks.join(" "),
  snr_db: recipe.snrDb,
  draw,
  problem_seed: recipe.seed,
  start_seed: options.seed,
  found_blocks: result.blocks,
  matched_ranks: result.ranks.join(" "),
  all_right: Number(result.exact),
  nmse: result.nmse,
  iterations: result.iterations,
  milliseconds: result.ms.toFixed(1),
});
