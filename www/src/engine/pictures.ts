import { type Matrix, mapOf } from "./slices";
import type { Block, Model } from "./types";

/** Pictures are thumbnails: larger maps are sampled down to this many entries a side. */
export const PICTURE_SIDE = 160;

/** A block as it is shown: its map A Bᵀ, and its c as a matrix of one row. */
export interface Picture {
  map: Matrix;
  profile: Matrix;
}

/** A matrix times the complex number re + i·im. */
function turned({ rows, columns, data, imag }: Matrix, re: number, im: number): Matrix {
  return {
    ...{ rows, columns },
    data: Float64Array.from(data, (x, n) => x * re - (imag?.[n] ?? 0) * im),
    imag: imag && Float64Array.from(imag, (y, n) => (data[n] ?? 0) * im + y * re),
  };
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
  return { map: turned(mapOf(block, PICTURE_SIDE), re, -im), profile: turned(profile, re, im) };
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

/** Pictures of a model's blocks, each turned towards its reference. */
export function picture(model: Model, references: (Block | undefined)[]) {
  const { blocks, unobserved = [[], [], []] } = model;
  return {
    pictures: blocks.map((block, r) => pictureOf(withHoles(block, unobserved), references[r])),
  };
}
