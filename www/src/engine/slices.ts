import type { Block, Tensor } from "./types";

/** A row-major matrix. NaN marks a missing entry. */
export interface Matrix {
  rows: number;
  columns: number;
  data: ArrayLike<number>;
  imag?: ArrayLike<number>;
}

function sampled(rows: number, columns: number, maxSide: number) {
  const down = Math.max(1, Math.ceil(rows / maxSide));
  const across = Math.max(1, Math.ceil(columns / maxSide));
  const size = { rows: Math.ceil(rows / down), columns: Math.ceil(columns / across) };
  const fill = (entry: (i: number, j: number) => number) => {
    const values = new Float64Array(size.rows * size.columns);
    for (let n = 0; n < values.length; n++) {
      values[n] = entry(Math.floor(n / size.columns) * down, (n % size.columns) * across);
    }
    return values;
  };
  return { size, fill };
}

/** Slice `k` of a tensor, skipping rows and columns evenly to stay within `maxSide`. */
export function sliceOf({ shape, data, imag }: Tensor, k: number, maxSide = Infinity): Matrix {
  const [rows, columns, slices] = shape;
  const { size, fill } = sampled(rows, columns, maxSide);
  const part = (values: Float64Array) =>
    fill((i, j) => values[(i * columns + j) * slices + k] ?? 0);
  return { ...size, data: part(data), imag: imag && part(imag) };
}

/** A block's map A Bᵀ, skipping rows and columns evenly to stay within `maxSide`. */
export function mapOf({ rank, a, b, aImag, bImag }: Block, maxSide = Infinity): Matrix {
  const { size, fill } = sampled(a.length / rank, b.length / rank, maxSide);
  const dot = (left: Float64Array, right: Float64Array, i: number, j: number) => {
    let sum = 0;
    for (let l = 0; l < rank; l++) sum += (left[i * rank + l] ?? 0) * (right[j * rank + l] ?? 0);
    return sum;
  };
  if (!aImag || !bImag) return { ...size, data: fill((i, j) => dot(a, b, i, j)) };
  return {
    ...size,
    data: fill((i, j) => dot(a, b, i, j) - dot(aImag, bImag, i, j)),
    imag: fill((i, j) => dot(a, bImag, i, j) + dot(aImag, b, i, j)),
  };
}
