import { range, sum } from "d3-array";
import { mapOf, sliceOf } from "../../engine/slices";
import type { Block, Shape, Tensor } from "../../engine/types";
import { seed, slider, type Values } from "../../state/fields";
import { dot, norm, plus, scaled, singleSlice, vectorOf } from "../shared/algebra";
import { exactRank, sideBySide } from "../shared/factored";
import { leastSquares, ones, type Solver } from "../shared/solver";
import { direction, entryOf, sumOf, termOf, without } from "../shared/terms";

const degrees = (label: string, initial: number, step: number) =>
  slider({ label, initial, min: 0, max: 180, step, unit: "°" });

export const TABLE = {
  angle: degrees("Rotation", 0, 5),
  start: seed("Start", 1),
  third: degrees("Direction of the third", 45, 15),
  side: slider({ label: "Rows and columns", initial: 6, min: 2, max: 10, step: 1 }),
  slices: slider({ label: "Slices", initial: 6, min: 1, max: 10, step: 1 }),
  alike: slider({
    label: "Likeness of the two c",
    initial: 0,
    min: 0,
    max: 100,
    step: 5,
    unit: "%",
  }),
};

export type Pair = readonly [Block, Block];

/** Two patches that overlap. Both c begin with 1, so the front slice is the matrix of the first step. */
const PATCHES: Pair = [
  termOf([1, 1, 1, 0, 0], [1, 1, 1, 0, 0], [1, 2, -1]),
  termOf([0, 0, 1, 1, 1], [0, 0, 1, 1, 1], [1, -1, 2]),
];

export const FLAT: Pair = [
  { ...PATCHES[0], c: Float64Array.of(1) },
  { ...PATCHES[1], c: Float64Array.of(1) },
];

/** The two terms, with the second's c moved `alike` per cent of the way to the first's. */
export function termsOf(alike = 0): Pair {
  const [first, second] = PATCHES;
  return [first, { ...second, c: plus(second.c, alike / 100, plus(first.c, -1, second.c)) }];
}

export const totalOf = (terms: Pair): Tensor => sumOf([5, 5, terms[0].c.length], terms);

/** A and B each times a rotation, with the c that then fit the old sum best. */
export function rotated(terms: Pair, angle: number) {
  const [cos, sin] = direction(angle);
  const mixed = (x: number, y: number) => ({
    ...terms[0],
    a: plus(scaled(terms[0].a, x), y, terms[1].a),
    b: plus(scaled(terms[0].b, x), y, terms[1].b),
  });
  const [first, second] = [mixed(cos, sin), mixed(-sin, cos)];

  // Least squares for each slice, in the two tables: a 2×2 system, by Cramer's rule.
  const tensor = totalOf(terms);
  const weighted = (term: Block, other: Block): Block => {
    const [own, rival] = [mapOf(term).data, mapOf(other).data];
    const determinant = dot(own, own) * dot(rival, rival) - dot(own, rival) ** 2;
    const dual = plus(scaled(own, dot(rival, rival)), -dot(own, rival), rival);
    const weight = (k: number) => dot(dual, sliceOf(tensor, k).data) / determinant;
    return { ...term, c: vectorOf(tensor.shape[2], weight) };
  };
  const turned: Pair = [weighted(first, second), weighted(second, first)];
  const left = without(tensor, turned);
  return { terms: turned, left, misfit: norm(left.data) / norm(tensor.data) };
}

/** Two terms for the matrix and two for the tensor, each found from a random start. */
export async function study(solver: Solver, { start }: Pick<Values<typeof TABLE>, "start">) {
  const tensor = totalOf(PATCHES);
  const fitted = async (data: Tensor) => {
    const { blocks } = await leastSquares(solver, data, ones(2), start);
    // The solver's order means nothing, so the term that is larger at the top left goes first.
    const corner = (term: Block) => Math.abs(entryOf(sumOf(data.shape, [term]), 0, 0, 0));
    return blocks.toSorted((one, other) => corner(other) - corner(one));
  };
  return { matrix: await fitted(singleSlice(sliceOf(tensor, 0))), tensor: await fitted(tensor) };
}

export type Found = Awaited<ReturnType<typeof study>>;

type Vector = readonly [number, number];

export const threeVectors = (third: number): Vector[] => [[1, 0], [0, 1], direction(third)];

/** The largest k such that every k of the vectors are independent. */
export function kruskalRank(vectors: readonly ArrayLike<number>[]): number {
  const rows = vectors[0]?.length ?? 0;
  const dependent = range(1, 2 ** vectors.length)
    .map((members) => vectors.filter((_, n) => members & (1 << n)))
    .filter(
      (some) =>
        exactRank({ rows, columns: some.length, data: sideBySide(rows, some) }) < some.length,
    );
  return Math.min(vectors.length, ...dependent.map(({ length }) => length - 1));
}

/** The sum of the three Kruskal ranks, for `terms` random terms. */
export const genericSum = (shape: Shape, terms: number): number =>
  sum(shape, (side) => Math.min(side, terms));

export const needed = (terms: number): number => 2 * terms + 2;

/** The most random terms that meet Kruskal's condition, if any number does. */
export const mostCovered = (shape: Shape): number | undefined =>
  range(2, sum(shape)).findLast((terms) => genericSum(shape, terms) >= needed(terms));
