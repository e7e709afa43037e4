import type { Cube } from "./restoration";
import { type Matrix, mapOf } from "./slices";
import { load, type StoredTensor } from "./stored";
import type { Model } from "./types";

/** A row and a column, counted from 0. */
export type Pixel = readonly [i: number, j: number];

function ofStored({ shape: [, columns, bands], data, imag }: StoredTensor, [i, j]: Pixel) {
  const bytes = bands * Float64Array.BYTES_PER_ELEMENT;
  const from = (i * columns + j) * bytes;
  const cut = (part: Blob) => part.slice(from, from + bytes);
  return load({ shape: [1, 1, bands], data: cut(data), imag: imag && cut(imag) });
}

function ofModel({ shape: [, , bands], blocks, unobserved }: Model, [i, j]: Pixel) {
  const data = new Float64Array(bands);
  const imag = blocks[0]?.cImag && new Float64Array(bands);
  for (const { rank, a, b, c, aImag, bImag, cImag } of blocks) {
    const row = (factor: Float64Array, at: number) => factor.subarray(at * rank, (at + 1) * rank);
    const entry = mapOf({
      ...{ rank, c, a: row(a, i), b: row(b, j) },
      ...{ aImag: aImag && row(aImag, i), bImag: bImag && row(bImag, j) },
    });
    const [re = 0, im = 0] = [entry.data[0], entry.imag?.[0]];
    c.forEach((x, k) => {
      const y = cImag?.[k] ?? 0;
      data[k] = (data[k] ?? 0) + re * x - im * y;
      if (imag) imag[k] = (imag[k] ?? 0) + re * y + im * x;
    });
  }
  const [blankRows, blankColumns, blankBands = []] = unobserved ?? [];
  if (blankRows?.includes(i) || blankColumns?.includes(j)) data.fill(Number.NaN);
  for (const k of blankBands) data[k] = Number.NaN;
  return { data, imag };
}

/** One pixel in every band, as a matrix of one row. It reads so little that it needs no worker. */
export async function spectrumAt(cube: Cube, pixel: Pixel): Promise<Matrix> {
  const { data, imag } = "blocks" in cube ? ofModel(cube, pixel) : await ofStored(cube, pixel);
  return { rows: 1, columns: data.length, data, imag };
}
