// A cube in words: the read-out under the pointer, and the whole of a small one for screen readers.
import { range } from "d3-array";
import { type Entry, isSmall } from "./entries";
import type { Part } from "./parts";
import type { Triple } from "./view";

type Format = (entry: Entry) => string;

const spoken = (entry: Entry, format: Format) =>
  Number.isNaN(entry[0]) ? "missing" : format(entry);

/** "Row 1, column 3, slice 2: 0.5", or "a, entry 2: −1". People count from 1. */
export function entryInWords(part: Part, index: Triple, format: Format): string {
  const [i, j, k] = index.map((n) => n + 1);
  const value = spoken(part.at(...index), format);
  if (part.mode === undefined) return `Row ${i}, column ${j}, slice ${k}: ${value}`;
  const isVector = part.shape.every((length, mode) => mode === part.mode || length === 1);
  if (isVector) return `${part.name}, entry ${index[part.mode] + 1}: ${value}`;
  const [row, column] = part.mode === 0 ? [i, j] : [j, i];
  return `${part.name.toUpperCase()}, row ${row}, column ${column}: ${value}`;
}

export function partsInWords(tensor: Part, factors: Part[], format: Format): string {
  const size = `Its size is ${tensor.shape.join(" by ")}.`;
  if (!isSmall(tensor.shape)) return size;
  const sliceOf = ({ shape, at }: Part, k: number) =>
    range(shape[0])
      .map((i) => range(shape[1]).map((j) => spoken(at(i, j, k), format)))
      .map((row) => row.join(", "))
      .join("; ");
  const slices = (part: Part) => range(part.shape[2]).map((k) => sliceOf(part, k));
  return [
    size,
    ...factors.map((part) => `Factor ${part.name}: ${slices(part).join(", ")}.`),
    ...slices(tensor).map((rows, k) => `Slice ${k + 1}, row by row: ${rows}.`),
  ].join(" ");
}
