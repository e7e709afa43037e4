// The layouts that the import step proposes. Each is valid, and is shown before anything is fitted.
import { greatest, range, sort } from "d3-array";
import type { StoredArray } from "../../../engine/arrays";
import type { Crop, Fold, Layout } from "../../../engine/types";

/** Square slices of a long recording would hold millions of entries each. */
const MAX_HANKEL_ROWS = 100;

const longestAxis = (shape: number[]) => greatest(shape.keys(), (axis) => shape[axis]) ?? 0;

export function divisors(count: number): number[] {
  const small = range(1, Math.sqrt(count) + 0.5).filter((n) => count % n === 0);
  return sort(new Set([...small, ...small.map((n) => count / n)]));
}

/** The fold whose image is nearest to a square. */
export function folded(shape: number[], pixelAxis = longestAxis(shape)): Fold {
  const pixels = shape[pixelAxis] ?? 1;
  const rows = divisors(pixels).findLast((n) => n * n <= pixels) ?? 1;
  return { pixelAxis, rows, columns: pixels / rows, order: "columnMajor" };
}

export function asSignals(shape: number[], timeAxis = longestAxis(shape)): Layout {
  const rows = Math.min(MAX_HANKEL_ROWS, Math.ceil((shape[timeAxis] ?? 1) / 2));
  return { hankel: { timeAxis, rows } };
}

/** Holds the given axes at one index each, and keeps as much of the rest of `layout` as it can. */
export function holding(shape: number[], held: number[], layout: Layout = {}): Layout {
  const free = range(shape.length).filter((axis) => !held.includes(axis));
  return {
    crop: layout.crop?.filter(({ axis }) => free.includes(axis)),
    slice: held.map((axis) => layout.slice?.find((old) => old.axis === axis) ?? { axis, index: 0 }),
    cAxis: free.find((axis) => axis === layout.cAxis) ?? free.at(-1),
  };
}

/** What the file itself points to, or else the array as stored, with its shortest axes held. */
export function proposed({ shape, suggestion }: Pick<StoredArray, "shape" | "suggestion">): Layout {
  if (suggestion) return suggestion;
  if (shape.length === 1) return asSignals(shape);
  if (shape.length <= 3) return {};
  return holding(shape, sort(shape.keys(), (axis) => shape[axis]).slice(0, -3));
}

/** `layout` with one axis cropped anew. A Hankel matrix cannot have more rows than samples. */
export function cropped(layout: Layout, cut: Crop): Layout {
  const { crop = [], hankel } = layout;
  const samples = cut.end - cut.start;
  const tooTall = hankel?.timeAxis === cut.axis && (hankel.rows ?? 0) > samples;
  return {
    ...layout,
    crop: [...crop.filter(({ axis }) => axis !== cut.axis), cut],
    ...(tooTall && { hankel: { ...hankel, rows: Math.ceil(samples / 2) } }),
  };
}
