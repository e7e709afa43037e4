import { range } from "d3-array";
import { isExact } from "../../engine/exact";
import { sliceOf } from "../../engine/slices";
import type { Tensor } from "../../engine/types";
import { choice, slider } from "../../state/fields";
import { columnsOf, scaled, singleSlice } from "../shared/algebra";
import { leastSquares, ones, type Solver } from "../shared/solver";
import { termOf, without } from "../shared/terms";

export const SIDE = 4;
const TENSOR_RANK = 5;
export const MOST_TERMS = 6;
/** A draw whose five terms are of like size, so that each is easy to see. */
const SEED = 5824;
/** The fewest terms with as many free numbers as the tensor has entries. */
export const ENOUGH_NUMBERS = Math.ceil(SIDE ** 3 / (3 * SIDE - 2));
/** So many random terms add up to a tensor with no pattern left. ALS is quick on this draw. */
const PATTERNLESS = { ranks: ones(24), seed: 21 };

/** Two terms in small whole numbers. They share no vector, so their sum has rank 2. */
export const PAIR = [termOf([1, 2], [1, 1], [1, 2]), termOf([1, -1], [2, 1], [2, -1])];

/** Two terms with the same b and c, and the one term that they add up to. */
export const TWINS = [termOf([1, 2], [2, 1], [1, -1]), termOf([2, -1], [2, 1], [1, -1])];
export const MERGED = termOf([3, 1], [2, 1], [1, -1]);

export const TABLE = {
  terms: slider({ label: "Rank-one terms", initial: 3, min: 1, max: MOST_TERMS, step: 1 }),
  fit: choice({
    label: "Rebuild",
    initial: "tensor",
    options: { matrix: "The first slice alone", tensor: "All four slices" },
  }),
};

/** The best sum found of 1 to `most` terms. `ranksOf` groups the terms into blocks. */
async function sums(solver: Solver, tensor: Tensor, most: number, ranksOf = ones) {
  const fitted = async (count: number) => {
    const { blocks, relativeError, seed } = await leastSquares(solver, tensor, ranksOf(count));
    const terms = blocks.flatMap(columnsOf);
    const left = without(tensor, terms);
    if (isExact(relativeError)) left.data = scaled(left.data, 0);
    return { terms, left, misfit: relativeError, seed };
  };
  return { tensor, fits: await Promise.all(range(1, most + 1).map(fitted)) };
}

export async function study(solver: Solver) {
  const drawn = async (recipe: { ranks: number[]; seed: number }) =>
    (await solver.generate({ shape: [SIDE, SIDE, SIDE], snrDb: Infinity, ...recipe })).tensor;
  const tensor = await drawn({ ranks: ones(TENSOR_RANK), seed: SEED });
  const slice = singleSlice(sliceOf(tensor, 0));
  return {
    // One block comes back in SVD form, so a matrix gets the terms that students know.
    matrix: await sums(solver, slice, MOST_TERMS, (count) => [Math.min(count, SIDE)]),
    tensor: await sums(solver, tensor, MOST_TERMS),
    random: await sums(solver, await drawn(PATTERNLESS), ENOUGH_NUMBERS),
  };
}

export type Searched = Awaited<ReturnType<typeof study>>;
export type Sums = Searched["tensor"];
