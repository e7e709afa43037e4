// Fields in Indiana, photographed from the air at 50 wavelengths.
import type { Tensor } from "../../engine/types";

/** Each slice less its own mean. The means alone would otherwise pass for nearly all of the data. */
export function centred({ shape, data }: Tensor): Tensor {
  const slices = shape[2];
  const means = new Float64Array(slices);
  data.forEach((value, n) => {
    means[n % slices] = (means[n % slices] ?? 0) + (value * slices) / data.length;
  });
  return { shape, data: data.map((value, n) => value - (means[n % slices] ?? 0)) };
}

export const FARMLAND_LOOK = {
  labels: ["north to south", "west to east", "wavelength"],
  measure: "brightness",
  domain: [-1500, 1500],
  note: "Indian Pines (AVIRIS; Baumgardner, Biehl and Landgrebe, CC BY 3.0).",
} as const;

/** The cube with its first `cut` slices taken off, so that a later one is in front. */
export const cutAt = ({ shape: [rows, columns, slices], data }: Tensor, cut: number) => ({
  shape: [rows, columns, slices - cut] satisfies Tensor["shape"],
  entry: (i: number, j: number, k: number) => data[(i * columns + j) * slices + cut + k] ?? 0,
});
