// A tensor as it was typed. Its cells stay text, so nothing is rounded and a slip costs only its own cell.
import { cross, range } from "d3-array";
import type { Entry } from "../../../cube/entries";
import type { Shape, Tensor } from "../../../engine/types";
import { type Exact, toEntry } from "./exact";
import { readCell } from "./number";

export interface Sheet {
  shape: Shape;
  /** Row-major, as in NumPy. */
  cells: readonly string[];
}

/** Room for the product of 3×3 matrices, and as much as a cube can show cell by cell. */
export const LONGEST_SIDE = 9;

export type Index = readonly [i: number, j: number, k: number];

export const indicesOf = ([rows, columns, slices]: Shape): Index[] =>
  cross(range(rows), range(columns)).flatMap(([i, j]) =>
    range(slices).map((k): Index => [i, j, k]),
  );

export const placeOf = (shape: Shape, [i, j, k]: Index): number =>
  (i * shape[1] + j) * shape[2] + k;

export const cellName = ([i, j, k]: Index): string =>
  `Slice ${k + 1}, row ${i + 1}, column ${j + 1}`;

export const sheetOf = ({ shape, data }: Tensor): Sheet => ({
  shape,
  cells: Array.from(data, String),
});

/** Cells keep their places, and new ones are 0. */
export function resized(sheet: Sheet, shape: Shape): Sheet {
  const isOld = (index: Index) => index.every((n, mode) => n < (sheet.shape[mode] ?? 0));
  const cell = (index: Index) => (isOld(index) && sheet.cells[placeOf(sheet.shape, index)]) || "0";
  return { shape, cells: indicesOf(shape).map(cell) };
}

/** Undefined unless every cell can be read. */
export function readCells(cells: readonly string[]): Exact[] | undefined {
  const values = cells.map(readCell);
  return values.every((value) => value !== undefined) ? values : undefined;
}

export function splitEntries(entries: readonly Entry[]): {
  data: Float64Array;
  imag?: Float64Array;
} {
  const imag = Float64Array.from(entries, ([, im]) => im);
  return { data: Float64Array.from(entries, ([re]) => re), ...(imag.some(Boolean) && { imag }) };
}

export const tensorOf = (shape: Shape, values: readonly Exact[]): Tensor => ({
  shape,
  ...splitEntries(values.map(toEntry)),
});
