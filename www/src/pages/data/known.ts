// Sets the blocks of a fit beside the compounds that are known to be in the samples.
import { cross, sort, sum } from "d3-array";
import { MODES } from "../../engine/residual";
import type { Fit } from "../../engine/types";
import type { Known } from "./examples/examples";
import type { Modes } from "./modes";
import { columnOf } from "./result/factors";

export interface Match {
  compound: string;
  known: number[];
  /** The block whose profile is nearest, if one was left for this compound. */
  found?: {
    block: number;
    cosine: number;
    /** The block's profile, at the one scale that brings it nearest to `known`. */
    amounts: number[];
  };
}

/** A sample that was left out has no profile, and counts for nothing. */
function compare(known: number[], profile: ArrayLike<number>) {
  const pairs = known.map((x, n) => [x, profile[n] ?? Number.NaN] as const);
  const seen = pairs.filter(([, y]) => Number.isFinite(y));
  const [xy, xx, yy] = [
    sum(seen, ([x, y]) => x * y),
    sum(seen, ([x]) => x * x),
    sum(seen, ([, y]) => y * y),
  ];
  return {
    cosine: Math.abs(xy) / Math.sqrt(xx * yy) || 0,
    amounts: pairs.map(([, y]) => (y * xy) / yy),
  };
}

/** Gives each compound a block of its own, the closest pairs first. */
export function matchKnown(
  amounts: Record<string, number[]>,
  profiles: ArrayLike<number>[],
): Match[] {
  const matches = Object.entries(amounts).map(([compound, known]): Match => ({ compound, known }));
  const pairs = cross(matches, [...profiles.entries()], (match, [block, profile]) => ({
    match,
    found: { block, ...compare(match.known, profile) },
  }));
  for (const { match, found } of sort(pairs, (pair) => -pair.found.cosine)) {
    const taken = matches.some((other) => other.found?.block === found.block);
    if (!taken && found.cosine > 0) match.found ??= found;
  }
  return matches;
}

/** The same for a fit in any layout. Along A or B, a block's profile is its leading column. */
export function matchBlocks({ axis, amounts }: Known, fit: Fit, modes: Modes): Match[] | undefined {
  const mode = MODES.find((m) => modes[m].axis === axis);
  if (mode === undefined) return undefined;
  const { start, end } = modes[mode];
  const kept = Object.entries(amounts).map(([name, all]) => [name, all.slice(start, end)] as const);
  const profiles = fit.blocks.map((block) => columnOf(block, fit, mode).data);
  return matchKnown(Object.fromEntries(kept.filter(([, some]) => some.some(Boolean))), profiles);
}
