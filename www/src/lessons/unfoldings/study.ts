import { sum } from "d3-array";
import { byMode, type Triple } from "../../cube/view";
import type { Tensor } from "../../engine/types";
import { slider, toggle } from "../../state/fields";
import { distance } from "../shared/algebra";
import { exactRank } from "../shared/factored";
import { MODE } from "../shared/indices";
import type { Solver } from "../shared/solver";
import { fromSlices, termOf } from "../shared/terms";
import { type Basis, basisOf, truncated, unfolding } from "./hosvd";

export const MOST_KEPT = 40;

const kept = (label: string) => slider({ label, initial: 12, min: 1, max: MOST_KEPT, step: 1 });

export const TABLE = {
  flat: toggle({ label: "Unfold", initial: true }),
  mode: MODE,
  photo: toggle({ label: "The photograph", initial: false }),
  down: kept("Kept down"),
  across: kept("Kept across"),
  away: kept("Kept away"),
};

/** In each slice the last row is the sum of the other two. Nothing else is special. */
// biome-ignore format: one slice to a line
export const SMALL = fromSlices(
  [[1, 2, 3, 1], [2, 1, 1, 3], [3, 3, 4, 4]],
  [[-1, -3, -1, -2], [-2, -1, -4, -1], [-3, -4, -5, -3]],
  [[4, 1, 2, 5], [1, 5, 4, 2], [5, 6, 6, 7]],
);

export const TERM = termOf([1, 2, 3], [2, 1, -1, 1], [1, 2, -1]);

export const multilinearRank = (tensor: Tensor): Triple =>
  byMode((mode) => exactRank(unfolding(tensor, mode)));

export async function basesOf(solver: Solver, tensor: Tensor): Promise<Triple<Basis>> {
  // One at a time, so that the page is free between them.
  return [
    await basisOf(solver, tensor, 0),
    await basisOf(solver, tensor, 1),
    await basisOf(solver, tensor, 2),
  ];
}

export function compressed(tensor: Tensor, bases: Triple<Basis>, ranks: Triple) {
  const { core, rebuilt } = truncated(tensor, bases, ranks);
  const numbers = core.data.length + sum(byMode((mode) => tensor.shape[mode] * core.shape[mode]));
  const misfit = distance(rebuilt.data, tensor.data);
  return { tensor, bases, core, rebuilt, misfit, stored: numbers / tensor.data.length };
}

export type Compressed = ReturnType<typeof compressed>;

/** No tensor of rank `terms` comes closer than this, since its unfoldings have no higher rank. */
export function leastMisfit(bases: Triple<Basis>, terms: number): number {
  const energy = (values: number[]) => sum(values, (value) => value ** 2);
  return Math.max(
    ...bases.map(({ values }) => Math.sqrt(energy(values.slice(terms)) / energy(values))),
  );
}

/** The exercise: this misfit or less, from this share of the numbers or less. */
export const GOAL = { misfit: 0.35, stored: 0.03 };
