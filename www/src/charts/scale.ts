import { extent, range, ticks } from "d3-array";
import { formatNumber, powerOfTen } from "../text/format";

export interface Axis {
  label: string;
  log?: boolean;
  /** Either end, left out, follows the data. */
  min?: number;
  max?: number;
  /** Values to leave room for, besides those drawn. */
  covers?: number[];
  /** Ticks at whole numbers only. */
  whole?: boolean;
  /** Ticks at exactly these values. */
  ticks?: number[];
  format?(value: number): string;
}

export interface Scale {
  /** From a value to a pixel. */
  at(value: number): number;
  ticks: { value: number; text: string }[];
}

export const isPlottable = (axis: Axis, value: number): boolean =>
  Number.isFinite(value) && (!axis.log || value > 0);

/** A scale that covers `values` between the pixels `from` and `to`, with about `count` ticks. */
export function createScale(
  axis: Axis,
  values: number[],
  from: number,
  to: number,
  count: number,
): Scale {
  const warp = (value: number) => (axis.log ? Math.log10(value) : value);
  const covered = values.concat(axis.covers ?? []).filter((value) => isPlottable(axis, value));
  const [least = 1, most = 1] = extent(covered);
  // A log axis has no natural end, so it leaves a margin that keeps curves off the frame.
  const margin = axis.log ? most ** 0.04 / least ** 0.04 : 1;
  const low = warp(axis.min ?? least / margin);
  const top = warp(axis.max ?? most * margin);
  const high = top - low > 1e-9 * Math.abs(low) ? top : low + (Math.abs(low) || 1);

  const stride = Math.ceil((high - low) / (count + 1));
  const decades = axis.log ? range(Math.ceil(low), high + 1e-9, stride) : [];
  const plain = axis.log ? ticks(10 ** low, 10 ** high, count) : ticks(low, high, count);
  const inDecades = decades.length > 1 && !axis.ticks;
  const marks = axis.ticks ?? (inDecades ? decades.map((power) => Number(`1e${power}`)) : plain);
  const format = (value: number) =>
    inDecades && value !== 1 && value !== 10
      ? powerOfTen(Math.round(Math.log10(value)))
      : formatNumber(value, 4);

  return {
    at: (value) => from + ((warp(value) - low) / (high - low)) * (to - from),
    ticks: marks
      .filter((value) => !axis.whole || Number.isInteger(value))
      .map((value) => ({ value, text: (axis.format ?? format)(value) })),
  };
}
