// What a model leaves of a tensor, slice by slice, and the tensor with some of it left out.
import { median } from "d3-array";
import type { Matrix } from "./slices";
import type { Fit, Shape, Tensor } from "./types";

/** The median size of a standard normal number. */
const NORMAL_MEDIAN = 0.6745;
/** Iglewicz and Hoaglin's limit on a robust z-score. */
const OUTLYING_SLICE = 3.5;
/** An outlying slice must also exceed the others by this factor: in large slices a slight excess has a high z-score. */
const LEAST_EXCESS = 1.5;
/** A residual below this share of the data is rounding, or the solver's tolerance. */
const ROUNDING = 1e-6;
const MAX_SIDE = 400;
/** More crosses would hide the picture, and stall the page. */
const MAX_CROSSES = 3000;

export type ModeIndex = 0 | 1 | 2;
export const MODES = [0, 1, 2] as const;

/** The residual in each slice along one mode. */
export interface Profile {
  /** The root mean square. NaN where nothing was observed. */
  sizes: Float64Array;
  /** The slices whose residual stands far above the others'. */
  outlying: number[];
}

export interface Residual {
  profiles: [Profile, Profile, Profile];
  /** The flat indices of the entries that the solver set aside. */
  outliers: Uint32Array;
}

export interface Omissions {
  /** For each mode, the slices that are left out. */
  slices: [number[], number[], number[]];
  /** Flat indices. */
  entries: Uint32Array;
}

const stridesOf = ([, columns, slices]: Shape): Shape => [columns * slices, slices, 1];

/** From a flat index to the index along one mode. */
function indexAlong(shape: Shape, mode: ModeIndex) {
  const [stride, length] = [stridesOf(shape)[mode], shape[mode]];
  return (entry: number): number => Math.floor(entry / stride) % length;
}

/** The data less the model, written over the model. Of complex entries, the magnitude. */
export function subtract({ data, imag }: Tensor, model: Tensor): Float64Array {
  for (let n = 0; n < data.length; n++) {
    const error = (data[n] ?? 0) - (model.data[n] ?? 0);
    model.data[n] = imag ? Math.hypot(error, (imag[n] ?? 0) - (model.imag?.[n] ?? 0)) : error;
  }
  return model.data;
}

const largest = (values: Float64Array) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

function outlyingOf(sizes: Float64Array, least: number): number[] {
  const usual = median(sizes) ?? 0;
  const spread = (median(sizes, (size) => Math.abs(size - usual)) ?? 0) / NORMAL_MEDIAN;
  const limit = Math.max(usual + OUTLYING_SLICE * spread, LEAST_EXCESS * usual, least);
  return [...sizes.keys()].filter((index) => (sizes[index] ?? 0) > limit);
}

export function summarise({ shape, data }: Tensor, errors: Float64Array, fit: Fit): Residual {
  // Squares overflow or vanish in extreme units, so errors are measured against the largest.
  const [unit, least] = [largest(errors) || 1, ROUNDING * largest(data)];
  const along = (mode: ModeIndex): Profile => {
    const [sums, counts] = [new Float64Array(shape[mode]), new Float64Array(shape[mode])];
    const indexOf = indexAlong(shape, mode);
    errors.forEach((error, n) => {
      if (Number.isNaN(error)) return;
      const index = indexOf(n);
      sums[index] = (sums[index] ?? 0) + (error / unit) ** 2;
      counts[index] = (counts[index] ?? 0) + 1;
    });
    const sizes = sums.map((sum, index) => unit * Math.sqrt(sum / (counts[index] ?? 0)));
    return { sizes, outlying: outlyingOf(sizes, least) };
  };
  return {
    profiles: [along(0), along(1), along(2)],
    outliers: fit.noise?.outliers ?? new Uint32Array(),
  };
}

/** The two modes that a slice across `mode` has. */
export const othersOf = (mode: ModeIndex): [ModeIndex, ModeIndex] => [
  mode === 0 ? 1 : 0,
  mode === 2 ? 1 : 2,
];

/** One slice across any mode, sampled down if it is large, and the places of the outliers in it. */
export function cut(
  { shape, data }: Tensor,
  outliers: Uint32Array,
  mode: ModeIndex,
  index: number,
) {
  const [down, across] = othersOf(mode);
  const strides = stridesOf(shape);
  const [rows, columns] = [Math.min(MAX_SIDE, shape[down]), Math.min(MAX_SIDE, shape[across])];
  const offset = (side: ModeIndex, at: number, count: number) =>
    Math.floor((at * shape[side]) / count) * strides[side];
  const first = index * strides[mode];
  const values = Float64Array.from({ length: rows * columns }, (_, n) => {
    const at = offset(down, Math.floor(n / columns), rows) + offset(across, n % columns, columns);
    return data[first + at] ?? Number.NaN;
  });
  const [sliceOf, rowOf, columnOf] = [
    indexAlong(shape, mode),
    indexAlong(shape, down),
    indexAlong(shape, across),
  ];
  const inside = outliers.filter((entry) => sliceOf(entry) === index);
  const stride = Math.ceil(inside.length / MAX_CROSSES);
  const crosses = Array.from(
    inside.filter((_, n) => n % stride === 0),
    (entry) => [rowOf(entry), columnOf(entry)] as const,
  );
  const matrix: Matrix = { rows, columns, data: values };
  return { matrix, crosses, count: inside.length };
}

/** Makes the omitted entries missing, in place. */
export function omit(tensor: Tensor, { slices, entries }: Omissions): Tensor {
  const { shape, data } = tensor;
  for (const mode of MODES.filter((mode) => slices[mode].length > 0)) {
    const [omitted, indexOf] = [new Set(slices[mode]), indexAlong(shape, mode)];
    for (let n = 0; n < data.length; n++) if (omitted.has(indexOf(n))) data[n] = Number.NaN;
  }
  for (const entry of entries) data[entry] = Number.NaN;
  return tensor;
}

type Order = readonly [ModeIndex, ModeIndex, ModeIndex];

/** The same omissions in a tensor whose mode m is this one's mode `order[m]`. */
export function reordered({ slices, entries }: Omissions, shape: Shape, order: Order): Omissions {
  const [a, b, c] = order;
  const [i, j, k] = [indexAlong(shape, a), indexAlong(shape, b), indexAlong(shape, c)];
  return {
    slices: [slices[a], slices[b], slices[c]],
    entries: entries.map((entry) => (i(entry) * shape[b] + j(entry)) * shape[c] + k(entry)),
  };
}
