// The small sums that set up a lesson's tensor and measure its answer.
import type { Matrix } from "../../engine/slices";
import type { Block, Shape, Tensor } from "../../engine/types";

type Vector = ArrayLike<number>;

export const vectorOf = (length: number, entry: (n: number) => number): Float64Array =>
  new Float64Array(length).map((_, n) => entry(n));

export function dot(x: Vector, y: Vector): number {
  let sum = 0;
  for (let n = 0; n < x.length; n++) sum += (x[n] ?? 0) * (y[n] ?? 0);
  return sum;
}

export const norm = (x: Vector): number => Math.sqrt(dot(x, x));

export const scaled = (x: Vector, factor: number) =>
  vectorOf(x.length, (n) => factor * (x[n] ?? 0));

export const unit = (x: Vector) => scaled(x, 1 / norm(x));

/** `x` plus `factor` times `y`. */
export const plus = (x: Vector, factor: number, y: Vector) =>
  vectorOf(x.length, (n) => (x[n] ?? 0) + factor * (y[n] ?? 0));

/** How far `x` is from `reference`, as a share of the reference's length. */
export const distance = (x: Vector, reference: Vector): number =>
  norm(plus(x, -1, reference)) / norm(reference);

/** 1 for collinear vectors, 0 for perpendicular ones. */
export const alignment = (x: Vector, y: Vector): number =>
  Math.abs(dot(x, y)) / (norm(x) * norm(y));

export function tensorOf(shape: Shape, entry: (i: number, j: number, k: number) => number): Tensor {
  const [rows, columns, slices] = shape;
  const at = (n: number) =>
    entry(Math.floor(n / (columns * slices)), Math.floor(n / slices) % columns, n % slices);
  return { shape, data: vectorOf(rows * columns * slices, at) };
}

/** A matrix as a tensor of one slice. */
export const singleSlice = ({ rows, columns, data }: Matrix): Tensor => ({
  shape: [rows, columns, 1],
  data: Float64Array.from(data),
});

/** The block `map` ∘ `c`, with A the map itself and B the identity. */
export const blockOf = ({ columns, data }: Matrix, c: Float64Array): Block => ({
  rank: columns,
  a: Float64Array.from(data),
  b: vectorOf(columns * columns, (n) => (n % (columns + 1) === 0 ? 1 : 0)),
  c,
});

/** A real block as rank-one terms, one for each column of A and B. */
export function columnsOf({ rank, a, b, c }: Block): Block[] {
  return Array.from({ length: rank }, (_, l) => {
    const column = (factor: Float64Array) => factor.filter((_, n) => n % rank === l);
    return { rank: 1, a: column(a), b: column(b), c };
  });
}
