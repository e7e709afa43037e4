import { type Matrix, mapOf } from "./slices";
import type { Block } from "./types";

/** Pictures are thumbnails: larger maps are sampled down to this many entries a side. */
export const PICTURE_SIDE = 160;

/** A block as it is shown: its map A Bᵀ, and its c as a matrix of one row. */
export interface Picture {
  map: Matrix;
  profile: Matrix;
}

function times({ data, imag, ...size }: Matrix, re: number, im: number): Matrix {
  const part = (x: number, y: number) =>
    Float64Array.from(data, (value, n) => value * x + (imag?.[n] ?? 0) * y);
  return { ...size, data: part(re, -im), imag: imag && part(im, re) };
}

/** Σ conj(c) · reference, or Σ conj(c) with no reference. */
function overlap({ c, cImag }: Block, reference?: Block): [number, number] {
  let [re, im] = [0, 0];
  c.forEach((x, k) => {
    const y = cImag?.[k] ?? 0;
    const [u, v] = reference ? [reference.c[k] ?? 0, reference.cImag?.[k] ?? 0] : [1, 0];
    re += x * u + y * v;
    im += x * v - y * u;
  });
  return [re, im];
}

/**
 * A block keeps its value when c is turned by a sign or a phase and the map is turned back.
 * Turning c towards that of `reference` makes equal blocks look equal.
 */
export function pictureOf(block: Block, reference?: Block): Picture {
  const angle = Math.atan2(...(overlap(block, reference).reverse() as [number, number]));
  const [re, im] = [Math.cos(angle), Math.sin(angle)];
  const profile = { rows: 1, columns: block.c.length, data: block.c, imag: block.cImag };
  return { map: times(mapOf(block, PICTURE_SIDE), re, -im), profile: times(profile, re, im) };
}

/** Slice `k` of the sum of the pictured blocks. */
function sumAt(pictures: Picture[], k: number): Matrix | undefined {
  const terms = pictures.map(({ map, profile }) =>
    times(map, profile.data[k] ?? 0, profile.imag?.[k] ?? 0),
  );
  const first = terms[0];
  if (!first) return undefined;
  const sum = (part: "data" | "imag") =>
    Float64Array.from(first.data, (_, n) =>
      terms.reduce((total, term) => total + (term[part]?.[n] ?? 0), 0),
    );
  return { ...first, data: sum("data"), imag: first.imag && sum("imag") };
}

/** Pictures of `blocks`, each turned towards its reference, and of slice `k` of their sum. */
export function picture(blocks: Block[], references: (Block | undefined)[], k: number) {
  const pictures = blocks.map((block, r) => pictureOf(block, references[r]));
  return { pictures, slice: sumAt(pictures, k) };
}
