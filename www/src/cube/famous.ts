// Small tensors whose ranks are theorems. Most are multiplications: entry (i, j, k) says how much of
// xᵢ·yⱼ goes into the output zₖ.
import { cross, range } from "d3-array";
import type { Shape, Tensor } from "../engine/types";
import { type Names, numbered, subscript } from "./products";

export interface Multiplication extends Tensor {
  names: Names;
}

export function tabulated(
  shape: Shape,
  entry: (i: number, j: number, k: number) => number,
): Tensor {
  const [rows, columns, slices] = shape;
  const fibres = cross(range(rows), range(columns), (i, j) =>
    range(slices).map((k) => entry(i, j, k)),
  );
  return { shape, data: Float64Array.from(fibres.flat()) };
}

/** Rank 3, though two terms come as close as one likes. */
export const W: Tensor = tabulated([2, 2, 2], (i, j, k) => Number(i + j + k === 1));

/** The product of two polynomials that each have `length` coefficients. Two give Karatsuba's. */
export function polynomialProduct(length: number): Multiplication {
  const shape: Shape = [length, length, 2 * length - 1];
  return { ...tabulated(shape, (i, j, k) => Number(i + j === k)), names: numbered(shape, 0) };
}

/** The sign of the product of two of the units 1, i, j, k. The XOR of their indices gives the unit. */
const UNIT_SIGNS = [
  [1, 1, 1, 1],
  [1, -1, 1, -1],
  [1, -1, -1, 1],
  [1, 1, -1, -1],
];

const unitProduct = (i: number, j: number, k: number): number =>
  (i ^ j) === k ? (UNIT_SIGNS[i]?.[j] ?? 0) : 0;

export const COMPLEX_PRODUCT: Multiplication = {
  ...tabulated([2, 2, 2], unitProduct),
  names: numbered([2, 2, 2], 0),
};

export const QUATERNION_PRODUCT: Multiplication = {
  ...tabulated([4, 4, 4], unitProduct),
  names: numbered([4, 4, 4], 0),
};

/** The part of the quaternions' product that leaves out the unit 1. */
export const CROSS_PRODUCT: Multiplication = {
  ...tabulated([3, 3, 3], (i, j, k) => unitProduct(i + 1, j + 1, k + 1)),
  names: numbered([3, 3, 3], 1),
};

/** An m×n matrix times an n×p one. Each matrix is listed row by row. */
export function matrixProduct(m: number, n: number, p: number): Multiplication {
  const places = (letter: string, rows: number, columns: number) =>
    cross(range(rows), range(columns), (i, j) => letter + subscript(i + 1) + subscript(j + 1));
  const entry = (x: number, y: number, z: number) =>
    Number(x % n === Math.floor(y / p) && z === Math.floor(x / n) * p + (y % p));
  return {
    ...tabulated([m * n, n * p, m * p], entry),
    names: [places("x", m, n), places("y", n, p), places("z", m, p)],
  };
}
