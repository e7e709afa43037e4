import type { Matrix } from "../../engine/slices";
import type { Block } from "../../engine/types";
import { vectorOf } from "./algebra";

/** What elimination leaves of an entry that should be zero is far below this. */
const ROUNDING = 1e-9;

/** Columns set side by side, as a row-major matrix with `length` rows. */
export const sideBySide = (length: number, columns: ArrayLike<number>[]): Float64Array =>
  vectorOf(
    length * columns.length,
    (n) => columns[n % columns.length]?.[Math.floor(n / columns.length)] ?? 0,
  );

/** The block `map` ∘ `c` with as few columns as the map's rank, found by Gaussian elimination. */
export function factored(
  { rows, columns, data }: Matrix,
  c: Float64Array = Float64Array.of(1),
): Block {
  const a: Float64Array[] = [];
  const b: Float64Array[] = [];
  let left = Float64Array.from(data);
  for (;;) {
    const sizes = left.map(Math.abs);
    const at = sizes.indexOf(Math.max(...sizes));
    const pivot = left[at] ?? 0;
    if (Math.abs(pivot) < ROUNDING) break;
    const down = vectorOf(rows, (i) => left[i * columns + (at % columns)] ?? 0);
    const across = vectorOf(columns, (j) => (left[at - (at % columns) + j] ?? 0) / pivot);
    left = left.map(
      (x, n) => x - (down[Math.floor(n / columns)] ?? 0) * (across[n % columns] ?? 0),
    );
    a.push(down);
    b.push(across);
  }
  return { rank: a.length, a: sideBySide(rows, a), b: sideBySide(columns, b), c };
}

/** The rank of a matrix that holds no noise. */
export const exactRank = (matrix: Matrix): number => factored(matrix).rank;
