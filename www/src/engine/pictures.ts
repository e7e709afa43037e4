import { type Matrix, mapOf } from "./slices";
import type { Block, Model } from "./types";

/** Pictures are thumbnails: larger maps are sampled down to this many entries a side. */
export const PICTURE_SIDE = 160;

/** A block as it is shown: its map A Bᵀ, and its c as a matrix of one row. */
export interface Picture {
  map: Matrix;
  profile: Matrix;
}

type Term = readonly [matrix: Matrix, re: number, im: number];

/** The sum of matrices of one size, each times a complex weight. */
function combine(first: Term, ...rest: Term[]): Matrix {
  const [{ rows, columns, imag: complex }] = first;
  const data = new Float64Array(rows * columns);
  const imag = complex && new Float64Array(data.length);
  for (const [matrix, re, im] of [first, ...rest]) {
    for (let n = 0; n < data.length; n++) {
      const x = matrix.data[n] ?? 0;
      const y = matrix.imag?.[n] ?? 0;
      data[n] = (data[n] ?? 0) + x * re - y * im;
      if (imag) imag[n] = (imag[n] ?? 0) + x * im + y * re;
    }
  }
  return { rows, columns, data, imag };
}

/** The angle that turns the block's c nearest to the reference's, or else to a vector of ones. */
function angleTowards({ c, cImag }: Block, reference?: Block): number {
  let [re, im] = [0, 0];
  c.forEach((x, k) => {
    if (Number.isNaN(x)) return;
    const y = cImag?.[k] ?? 0;
    const [u, v] = reference ? [reference.c[k] ?? 0, reference.cImag?.[k] ?? 0] : [1, 0];
    re += x * u + y * v;
    im += x * v - y * u;
  });
  return Math.atan2(im, re);
}

/**
 * A block keeps its value when c is turned by a sign or a phase and the map is turned back.
 * Turning c towards that of `reference` makes equal blocks look equal.
 */
export function pictureOf(block: Block, reference?: Block): Picture {
  const angle = angleTowards(block, reference);
  const [re, im] = [Math.cos(angle), Math.sin(angle)];
  const profile = { rows: 1, columns: block.c.length, data: block.c, imag: block.cImag };
  return {
    map: combine([mapOf(block, PICTURE_SIDE), re, -im]),
    profile: combine([profile, re, im]),
  };
}

/** Nothing is known of a slice that was never observed, so its factor rows show as holes. */
function withHoles(block: Block, [rows, columns, slices]: NonNullable<Model["unobserved"]>): Block {
  const punch = (factor: Float64Array, indices: number[], width: number) => {
    const copy = factor.slice();
    for (const index of indices) copy[index * width] = Number.NaN;
    return copy;
  };
  const { a, b, c, rank } = block;
  return { ...block, a: punch(a, rows, rank), b: punch(b, columns, rank), c: punch(c, slices, 1) };
}

/** Pictures of a model's blocks, each turned towards its reference, and of its slice `k`. */
export function picture(model: Model, references: (Block | undefined)[], k: number) {
  const { blocks, unobserved = [[], [], []] } = model;
  const pictures = blocks.map((block, r) => pictureOf(withHoles(block, unobserved), references[r]));
  const [first, ...rest] = pictures.map(
    ({ map, profile }): Term => [map, profile.data[k] ?? 0, profile.imag?.[k] ?? 0],
  );
  return { pictures, slice: first && combine(first, ...rest) };
}
