import { sum } from "d3-array";
import { isExact } from "../engine/exact";
import type { Outcome } from "../engine/run";
import type { Fit, Options, Trust } from "../engine/types";
import { counted, formatNumber, formatPercent } from "../text/format";

export interface Verdict {
  /** "plain" when there is no truth to judge by. */
  tone: "right" | "wrong" | "plain";
  headline: string;
  details: string[];
}

const MAX_LISTED = 12;
/** A column less than this many times the noise could come or go with another draw of it. */
const THIN_MARGIN = 1.3;

function listed(values: number[]): string {
  return values.slice(0, MAX_LISTED).join(", ") + (values.length > MAX_LISTED ? ", …" : "");
}

/** Ranks in falling order. */
export const listRanks = (ranks: number[]): string => listed(ranks.toSorted((a, b) => b - a));

/** "R = 3 blocks, of ranks 8, 6, 4". */
function structure(ranks: number[]): string {
  if (ranks.length === 0) return "R = 0, no blocks at all";
  const noun = ranks.length === 1 ? "rank" : "ranks";
  return `R = ${counted(ranks.length, "block")}, of ${noun} ${listRanks(ranks)}`;
}

/** How the blocks stand against what they leave over. */
function evidence({ margins, residualIsNoise, approximate }: Trust, error: number): string {
  if (isExact(error)) return "Nothing is left over but rounding.";
  if (approximate) {
    return "The maps are only roughly low-rank: with no clear gap between detail and noise, each rank is a cut-off.";
  }
  // A margin is measured against white noise, so here it would promise too much.
  if (!residualIsNoise) {
    return "What is left over has a pattern, so it is not plain noise: these are the blocks that stand clear of it, and weaker ones may lie beneath.";
  }
  const margin = Math.min(...margins);
  const height = margin > 1000 ? "far" : `${formatNumber(margin, 2)} times`;
  return `The weakest column stands ${margin < THIN_MARGIN ? "barely" : height} above the noise, and the remainder looks like noise.`;
}

function trustInWords(trust: Trust, error: number): string[] {
  const { starts, agreeingStarts, unique, approximate } = trust;
  if (approximate) return [evidence(trust, error)];
  const uniqueness = unique
    ? "No other blocks of these ranks add up to the same tensor"
    : "The usual test cannot promise that these blocks are unique";
  const agreement = starts > 1 ? `; ${agreeingStarts} of ${starts} starts reached these ranks` : "";
  return [evidence(trust, error), `${uniqueness}${agreement}.`];
}

function advice({ ranks }: Fit, truth: number[], options: Options): string {
  const { method = "auto", maxBlocks = Infinity, maxRank = Infinity } = options;
  const tooFew = sum(ranks) < sum(truth);
  const penalty = method === "agl" ? "γ" : "λ";
  if (maxBlocks < truth.length || maxRank < Math.max(...truth)) {
    return "The starting guess is too small to hold the truth. Try more blocks or columns.";
  }
  if (method === "als") return "ALS never prunes: spare columns fit the noise. Try Auto or HIRLS.";
  if (method !== "auto") {
    return tooFew
      ? `Too much was pruned. Try a smaller ${penalty}, a new start, or Auto.`
      : `Spare or mixed columns survived. Try a new start, a larger ${penalty}, a smaller stopping tolerance, or Auto.`;
  }
  return tooFew
    ? "The missing columns are probably lost in the noise. Try less noise or more data."
    : "Some blocks probably stayed mixed. Try a new start, lower ranks or a larger tensor.";
}

function whyEmpty({ method = "auto" }: Options): string {
  return method === "auto"
    ? "Nothing in this tensor stands above what noise alone would give."
    : "No block outlasted the penalty.";
}

function caveats({ stop, iterations, unobserved }: Fit): string[] {
  const unseen = ["row", "column", "slice"].flatMap((noun, mode) => {
    const indices = unobserved[mode]?.map((index) => index + 1) ?? [];
    return indices.length > 0 ? `${noun}${indices.length > 1 ? "s" : ""} ${listed(indices)}` : [];
  });
  return [
    stop === "maxIterations" && `The run was still moving at its limit of ${iterations} sweeps.`,
    stop === "budget" && "The solver stopped at the limit that it sets on its own work.",
    unseen.length > 0 && `Nothing was observed in ${unseen.join(" or ")}: left blank, not guessed.`,
  ].filter((sentence) => sentence !== false);
}

/** A run's result in plain words. `truth` holds the true ranks, where they are known. */
export function verdictOf(outcome: Outcome, options: Options, truth?: number[]): Verdict {
  const { fit, score, oracle = 0 } = outcome;
  const found = `Found ${structure(fit.ranks)}`;
  const empty = fit.ranks.length === 0 ? [whyEmpty(options)] : [];
  const trust = fit.trust && fit.ranks.length > 0 ? trustInWords(fit.trust, fit.relativeError) : [];

  if (!score || !truth) {
    const error = isExact(fit.relativeError)
      ? "The fit is exact."
      : `The fit differs from the data by ${formatPercent(fit.relativeError)}.`;
    const details = [...(empty.length > 0 ? empty : [error]), ...trust, ...caveats(fit)];
    return { tone: "plain", headline: `${found}.`, details };
  }
  if (!score.exact) {
    const actual = `${counted(truth.length, "block")} (${listRanks(truth)})`;
    const details = [...empty, advice(fit, truth, options), ...trust.slice(0, 1), ...caveats(fit)];
    return { tone: "wrong", headline: `${found}. Not right: the truth has ${actual}.`, details };
  }
  if (score.nmse > 0.1 + 3 * oracle) {
    const details = ["The solver settled on a poor fit. Try a new start.", ...caveats(fit)];
    return { tone: "wrong", headline: `${found}: the right ranks, but the wrong blocks.`, details };
  }
  const error = `Its error (NMSE) is ${formatNumber(score.nmse, 2)}; a fit that is told the truth reaches ${formatNumber(oracle, 2)}.`;
  const details = [...(trust.length > 0 ? trust : [error]), ...caveats(fit)];
  return { tone: "right", headline: `${found}. Exactly right.`, details };
}
