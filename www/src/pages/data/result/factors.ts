// A block's factors, a column at a time, as they are drawn and listed.
import { sum } from "d3-array";
import type { ModeIndex } from "../../../engine/residual";
import type { Matrix } from "../../../engine/slices";
import type { Block, Fit } from "../../../engine/types";

/** In the order of the modes. */
export const FACTORS = ["a", "b", "c"] as const;

/** One column of A or B, or c, as a matrix of one row. A slice that was never observed is NaN. */
export function columnOf(block: Block, fit: Fit, mode: ModeIndex, column = 0): Matrix {
  const factor = FACTORS[mode];
  const [width, length] = [mode === 2 ? 1 : block.rank, fit.shape[mode]];
  const take = (values: Float64Array) =>
    Float64Array.from({ length }, (_, n) => values[n * width + column] ?? 0);
  const [data, imag] = [take(block[factor]), block[`${factor}Imag`]];
  for (const index of fit.unobserved[mode]) data[index] = Number.NaN;
  return { rows: 1, columns: length, data, imag: imag && take(imag) };
}

/** Flipping two factors of a column leaves a block unchanged. These signs make c and b mostly positive. */
export function signsOf({ rank, b, c, cImag }: Block, column = 0): [number, number, number] {
  if (cImag) return [1, 1, 1];
  // Summing third powers lets a peak outweigh a wide, shallow trough.
  const signOf = (vector: Float64Array) => (sum(vector, (value) => value ** 3) < 0 ? -1 : 1);
  const [ofB, ofC] = [signOf(b.filter((_, n) => n % rank === column)), signOf(c)];
  return [ofB * ofC, ofB, ofC];
}

/** A column of a block along a mode, the right way up. */
export function vectorOf(block: Block, fit: Fit, mode: ModeIndex, column = 0): Matrix {
  const [vector, sign] = [columnOf(block, fit, mode, column), signsOf(block, column)[mode]];
  return { ...vector, data: Float64Array.from(vector.data, (value) => sign * value) };
}
