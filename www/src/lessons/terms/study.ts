import { sum } from "d3-array";
import { pictureOf } from "../../engine/pictures";
import type { Tensor } from "../../engine/types";
import { seed, slider, type Values } from "../../state/fields";
import { alignment } from "../shared/algebra";
import { blocksOf, CROSS, SIDE, SLICES, SMILE } from "../shared/drawings";
import { leastSquares, ones, type Solver } from "../shared/solver";

export const RANKS = [2, 3];
export const COLUMNS = sum(RANKS);
const TRUTH = blocksOf([CROSS, SMILE]);
/** Far enough apart that the two runs share none of their starts. */
const SEED_GAPS = [0, 100];

export const TABLE = {
  terms: slider({ label: "Rank-one terms", initial: COLUMNS, min: 1, max: COLUMNS, step: 1 }),
  start: seed("New random starts", 1),
};

/** A fit's parts, each with the true block whose profile it has, if any. */
async function parts(solver: Solver, tensor: Tensor, ranks: number[], seed: number) {
  const fit = await leastSquares(solver, tensor, ranks, seed, 12);
  const found = fit.blocks.map((block) => {
    const source = TRUTH.find(({ c }) => alignment(c, block.c) > 0.9999);
    const owner = source && TRUTH.indexOf(source);
    return { owner, rank: block.rank, picture: pictureOf(block, source) };
  });
  found.sort((x, y) => (x.owner ?? TRUTH.length) - (y.owner ?? TRUTH.length));
  return { found, error: fit.relativeError, seed: fit.seed };
}

export type Parts = Awaited<ReturnType<typeof parts>>;

/** Fits one tensor twice with rank-one terms, and twice with blocks. */
export async function study(solver: Solver, { terms, start }: Values<typeof TABLE>) {
  const tensor = await solver.compose({ shape: [SIDE, SIDE, SLICES], blocks: TRUTH });
  const twice = (ranks: number[]) =>
    Promise.all(SEED_GAPS.map((gap) => parts(solver, tensor, ranks, start + gap)));
  return { tensor, terms, byTerms: await twice(ones(terms)), byBlocks: await twice(RANKS) };
}

export type Comparison = Awaited<ReturnType<typeof study>>;
