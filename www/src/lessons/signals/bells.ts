import { sum } from "d3-array";
import { vectorOf } from "../shared/algebra";

/** Samples in a second: a telephone's rate, and the lowest that every browser plays. */
export const RATE = 8000;
export const LENGTH = 2.5 * RATE;

/**
 * A bell's pitch in hertz, the seconds in which it fades by a factor e, the seconds at which it is
 * struck, and its loudness at each microphone. All are struck at once, and then each alone.
 */
export const BELLS = [
  { pitch: 523.25, life: 0.3, strokes: [0, 0.6], gains: [1, 0.3, 0.6] },
  { pitch: 783.99, life: 0.25, strokes: [0, 1.1], gains: [0.6, 1, -0.6] },
  { pitch: 1318.5, life: 0.2, strokes: [0, 1.6], gains: [-0.8, 0.8, 0.9] },
];

export function soundOf({ pitch, life, strokes }: (typeof BELLS)[number]): Float64Array {
  const ring = (t: number) => (t < 0 ? 0 : Math.exp(-t / life) * Math.sin(2 * Math.PI * pitch * t));
  return vectorOf(LENGTH, (n) => sum(strokes, (stroke) => ring(n / RATE - stroke)));
}
