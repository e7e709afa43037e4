// Rank-one terms written out by hand, their sums, and how to show them.
import { blockColour } from "../../charts/theme";
import { entriesOfSum, shapeOfBlock } from "../../cube/entries";
import type { Block, Shape, Tensor } from "../../engine/types";
import { plus, tensorOf } from "./algebra";
import type { Shown } from "./Cubes";

type Vector = ArrayLike<number>;

export const termOf = (a: Vector, b: Vector, c: Vector): Block => ({
  rank: 1,
  a: Float64Array.from(a),
  b: Float64Array.from(b),
  c: Float64Array.from(c),
});

/** The vector of length 1 at an angle in degrees. */
export const direction = (degrees: number) =>
  [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)] as const;

/** The real part of a sum of terms. */
export function sumOf(shape: Shape, terms: readonly Block[]): Tensor {
  const { at } = entriesOfSum(shape, terms);
  return tensorOf(shape, (i, j, k) => at(i, j, k)[0]);
}

export const filled = (term: Block): Tensor => sumOf(shapeOfBlock(term), [term]);

/** What is left of `tensor` when `terms` are taken away. */
export const without = ({ shape, data }: Tensor, terms: readonly Block[]): Tensor => ({
  shape,
  data: plus(data, -1, sumOf(shape, terms).data),
});

/** A tensor written as on a board: each slice as a list of its rows. */
export const fromSlices = (...slices: number[][][]): Tensor =>
  tensorOf(
    [slices[0]?.length ?? 0, slices[0]?.[0]?.length ?? 0, slices.length],
    (i, j, k) => slices[k]?.[i]?.[j] ?? 0,
  );

export const entryOf = ({ shape, data }: Tensor, i: number, j: number, k: number): number =>
  data[(i * shape[1] + j) * shape[2] + k] ?? Number.NaN;

/** The parts "term1", "term2" and so on, each in its term's colour. */
export const TERM_PARTS = Object.fromEntries(
  Array.from({ length: 8 }, (_, r) => [`term${r + 1}`, blockColour(r)]),
);

/** Terms with plus signs between them. */
export const added = (terms: readonly Shown["of"][], look: Partial<Shown> = {}): Shown[] =>
  terms.map((term, r) => ({
    caption: `term ${r + 1}`,
    of: term,
    sign: r > 0 ? "+" : undefined,
    part: `term${r + 1}`,
    colour: blockColour(r),
    ...look,
  }));
