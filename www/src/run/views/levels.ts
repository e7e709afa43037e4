// A noise model in the terms that a reader can check against the truth.
import { maxIndex, mean } from "d3-array";
import type { Noise, Shape } from "../../engine/types";

const rms = (values: Float64Array) => Math.sqrt(mean(values, (value) => value * value) ?? 0);

/**
 * The noise's standard deviation at each index of a mode, over the whole of the other two. Unlike
 * the mode's own factor, it does not depend on how the scale is shared among the three.
 */
export function levelsAlong({ levels }: Pick<Noise, "levels">, mode: number): number[] {
  const others = levels.reduce((all, along, m) => (m === mode ? all : all * rms(along)), 1);
  return Array.from(levels[mode] ?? [], (level) => level * others);
}

/** The slice that holds the most of these entries. */
export function busiestSlice(entries: number[], [, , slices]: Shape): number {
  const counts = new Uint32Array(slices);
  for (const entry of entries) counts[entry % slices] = (counts[entry % slices] ?? 0) + 1;
  return maxIndex(counts);
}

/** The column and row, counted from 1, of each of these entries that lies in slice `k`. */
export function placesIn(entries: Iterable<number>, [, columns, slices]: Shape, k: number) {
  return [...entries]
    .filter((entry) => entry % slices === k)
    .map((entry) => Math.floor(entry / slices))
    .map((pixel) => [1 + (pixel % columns), 1 + Math.floor(pixel / columns)] as const);
}
