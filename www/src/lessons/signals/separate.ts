// From blocks found in the first moment of a recording to the sounds in all of it.
import type { Block } from "../../engine/types";
import { columnsOf, dot, plus, unit, vectorOf } from "../shared/algebra";

/** A direction that keeps less than this of its length was a combination of the others. */
const ROUNDING = 1e-9;

/** What is left of `vector` once everything along `others` is taken out. */
function apartFrom(vector: Float64Array, others: Float64Array[]): Float64Array {
  const [first, ...rest] = others.filter((other) => dot(other, other) > ROUNDING);
  if (!first) return vector;
  const along = unit(first);
  const without = (x: Float64Array) => plus(x, -dot(x, along), along);
  return apartFrom(without(vector), rest.map(without));
}

/**
 * Every short stretch of the recordings is a sum of the patterns a ∘ c of the blocks' columns.
 * This splits each stretch among them by least squares, and keeps the middle of each block's share.
 */
export function separate(blocks: Block[], recordings: Float64Array[]): Float64Array[] {
  const microphones = recordings.length;
  const length = recordings[0]?.length ?? 0;
  const columns = blocks.flatMap((block) =>
    columnsOf(block).map(({ a, c }) => {
      const shape = unit(a);
      const entry = (n: number) =>
        (shape[Math.floor(n / microphones)] ?? 0) * (c[n % microphones] ?? 0);
      return { block, shape, pattern: vectorOf(a.length * microphones, entry) };
    }),
  );
  const rows = columns[0]?.shape.length ?? 0;
  const middle = Math.floor(rows / 2);
  const interleaved = vectorOf(
    length * microphones,
    (n) => recordings[n % microphones]?.[Math.floor(n / microphones)] ?? 0,
  );

  return blocks.map((block) => {
    let filter = vectorOf(rows * microphones, () => 0);
    for (const own of columns.filter((column) => column.block === block)) {
      const others = columns.filter((column) => column !== own).map(({ pattern }) => pattern);
      const dual = apartFrom(own.pattern, others);
      filter = plus(filter, (own.shape[middle] ?? 0) / (dot(dual, dual) + ROUNDING), dual);
    }
    return vectorOf(length, (t) =>
      t < middle ? 0 : dot(filter, interleaved.subarray((t - middle) * microphones)),
    );
  });
}
