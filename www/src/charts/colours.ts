import type { Matrix } from "../engine/slices";

type Rgb = readonly [number, number, number];

/** 256 opaque pixels that run through `stops`, packed as ImageData holds them. */
function ramp(...stops: Rgb[]): Uint32Array {
  const bytes = Uint8Array.from({ length: 1024 }, (_, n) => {
    if (n % 4 === 3) return 255;
    const along = (Math.floor(n / 4) / 255) * (stops.length - 1);
    const [from, to] = [Math.floor, Math.ceil].map((round) => stops[round(along)]?.[n % 4]);
    return (from ?? 0) + ((to ?? 0) - (from ?? 0)) * (along % 1);
  });
  return new Uint32Array(bytes.buffer);
}

const RAMPS = {
  /** Blue below zero, red above. */
  signed: ramp([22, 70, 140], [96, 160, 210], [246, 245, 242], [232, 134, 96], [150, 26, 40]),
  /** Dark to bright, for amounts. */
  amount: ramp([38, 18, 82], [52, 88, 140], [34, 146, 140], [104, 200, 96], [250, 232, 60]),
  /** For angles: −π and π have the same colour. */
  phase: ramp([40, 30, 70], [70, 130, 200], [240, 236, 228], [214, 112, 60], [40, 30, 70]),
};

export type Palette = keyof typeof RAMPS;
export type Domain = readonly [low: number, high: number];

/** The values of a matrix to be painted: complex entries give their magnitude or their phase. */
export function valuesOf({ data, imag }: Matrix, phase = false): ArrayLike<number> {
  if (!imag) return data;
  const part = phase ? Math.atan2 : Math.hypot;
  return Float64Array.from(data, (re, n) => part(imag[n] ?? 0, re));
}

/** A range that leaves out the outermost hundredth, so that one spike cannot wash out a picture. */
export function domainOf(values: ArrayLike<number>, palette: Palette): Domain {
  if (palette === "phase") return [-Math.PI, Math.PI];
  const stride = 2 * Math.floor(values.length / 2000) + 1;
  const length = Math.ceil(values.length / stride);
  const sample = Float64Array.from({ length }, (_, n) => values[n * stride] ?? 0);
  const sorted = sample.filter(Number.isFinite).sort();
  const outer = Math.floor(sorted.length / 200);
  const trim = sorted[outer] === sorted.at(-1 - outer) ? 0 : outer;
  const [low = 0, high = 0] = [sorted[trim], sorted.at(-1 - trim)];
  const reach = Math.max(-low, high);
  return palette === "signed" ? [-reach, reach] : [low, high];
}

/** Whether values reach far enough below zero to need the signed palette. A little noise does not. */
export function isSigned(values: ArrayLike<number>): boolean {
  const [low, high] = domainOf(values, "amount");
  return low < -0.1 * high;
}

/** The palette that suits real values. */
export const paletteFor = (values: ArrayLike<number>): Palette =>
  isSigned(values) ? "signed" : "amount";

/** One packed pixel for each value; missing values stay transparent. */
export function paint(values: ArrayLike<number>, palette: Palette, [low, high]: Domain) {
  const colours = RAMPS[palette];
  const pixels = new Uint32Array(values.length);
  for (let n = 0; n < pixels.length; n++) {
    const value = values[n] ?? Number.NaN;
    if (Number.isNaN(value)) continue;
    const level = high > low ? (value - low) / (high - low) : 0.5;
    pixels[n] = colours[Math.round(255 * Math.min(1, Math.max(0, level)))] ?? 0;
  }
  return new Uint8ClampedArray(pixels.buffer);
}
