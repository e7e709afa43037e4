import { sum } from "d3-array";
import { pictureOf } from "../../engine/pictures";
import type { Block, Tensor } from "../../engine/types";
import { choice, seed, slider, type Values } from "../../state/fields";
import { alignment, columnsOf, vectorOf } from "../shared/algebra";
import { blocksOf, CROSS, SHAPE, SLICES, SMILE } from "../shared/drawings";
import { leastSquares, ones, type Solver } from "../shared/solver";

export const TRUTH = blocksOf(CROSS, SMILE);
export const RANKS = TRUTH.map(({ rank }) => rank);
export const COLUMNS = sum(RANKS);

/** The same five layers, each with a profile that peaks in a slice of its own. */
const INDEPENDENT = TRUTH.flatMap(columnsOf).map((term, n) => ({
  ...term,
  c: vectorOf(SLICES, (k) => Math.exp(-((k - (n * (SLICES - 1)) / (COLUMNS - 1)) ** 2) / 3)),
}));

/** Far enough apart that the two runs share none of their starts. */
const SEED_GAPS = [0, 100];

export const TABLE = {
  terms: slider({ label: "Rank-one terms", initial: COLUMNS, min: 1, max: COLUMNS, step: 1 }),
  start: seed("New random starts", 1),
  turn: slider({ label: "Turn", initial: 0, min: 0, max: 180, step: 5, unit: "°" }),
  profiles: choice({
    label: "Profiles",
    initial: "shared",
    options: { shared: "Two, shared", own: "Five, all different" },
  }),
};

/** A fit's parts, each with the place in `truth` of the part whose profile it has, if any. */
async function parts(
  solver: Solver,
  tensor: Tensor,
  truth: Block[],
  ranks: number[],
  seed: number,
) {
  const fit = await leastSquares(solver, tensor, ranks, seed, 12);
  const found = fit.blocks.map((block) => {
    const source = truth.find(({ c }) => alignment(c, block.c) > 0.9999);
    const owner = source && truth.indexOf(source);
    return { owner, rank: block.rank, picture: pictureOf(block, source) };
  });
  found.sort((x, y) => (x.owner ?? truth.length) - (y.owner ?? truth.length));
  return { found, error: fit.relativeError, seed: fit.seed };
}

export type Parts = Awaited<ReturnType<typeof parts>>;

/** Fits one tensor twice with rank-one terms, and twice with blocks. */
export async function study(solver: Solver, { terms, start, profiles }: Values<typeof TABLE>) {
  const truth = profiles === "shared" ? TRUTH : INDEPENDENT;
  const tensor = await solver.compose({ shape: SHAPE, blocks: truth });
  const twice = (ranks: number[]) =>
    Promise.all(SEED_GAPS.map((gap) => parts(solver, tensor, truth, ranks, start + gap)));
  return { tensor, terms, byTerms: await twice(ones(terms)), byBlocks: await twice(RANKS) };
}

export type Comparison = Awaited<ReturnType<typeof study>>;
