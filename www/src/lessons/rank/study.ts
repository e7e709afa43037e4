import { range } from "d3-array";
import { sliceOf } from "../../engine/slices";
import type { Tensor } from "../../engine/types";
import { choice, slider } from "../../state/fields";
import { columnsOf, plus, singleSlice } from "../shared/algebra";
import { leastSquares, ones, type Solver } from "../shared/solver";

export const SIDE = 4;
const TENSOR_RANK = 5;
export const MOST_TERMS = 6;
/** A draw whose five terms are of like size, so that each is easy to see. */
const SEED = 5824;

export const TABLE = {
  terms: slider({ label: "Rank-one terms", initial: 3, min: 1, max: MOST_TERMS, step: 1 }),
  fit: choice({
    label: "Rebuild",
    initial: "tensor",
    options: { matrix: "The first slice alone", tensor: "All four slices" },
  }),
};

/** The best sum of each number of terms. `ranksOf` groups the terms into blocks. */
async function sums(solver: Solver, tensor: Tensor, ranksOf: (count: number) => number[]) {
  const fitted = async (count: number) => {
    const fit = await leastSquares(solver, tensor, ranksOf(count));
    const sum = await solver.compose(fit);
    const left = { ...tensor, data: plus(tensor.data, -1, sum.data) };
    return { terms: fit.blocks.flatMap(columnsOf), left, error: fit.relativeError, seed: fit.seed };
  };
  return { tensor, fits: await Promise.all(range(1, MOST_TERMS + 1).map(fitted)) };
}

export async function study(solver: Solver) {
  const { tensor } = await solver.generate({
    shape: [SIDE, SIDE, SIDE],
    ranks: ones(TENSOR_RANK),
    snrDb: Infinity,
    seed: SEED,
  });
  return {
    // One block comes back in SVD form, so a matrix gets the terms that students know.
    matrix: await sums(solver, singleSlice(sliceOf(tensor, 0)), (count) => [Math.min(count, SIDE)]),
    tensor: await sums(solver, tensor, ones),
  };
}

export type Sums = Awaited<ReturnType<typeof sums>>;
