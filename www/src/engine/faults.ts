// The faults of real sensors, added to a noisy cube so that the methods can be compared on them.
import { extent } from "d3-array";
import { randomLcg } from "d3-random";
import type { Tensor } from "./types";

export type Fault = "none" | "uneven" | "spikes" | "stripes" | "holes";

const UNEVENNESS = 10;
const SPIKES = 0.05;
const STRIPED_BANDS = 0.3;
const HOLES = 0.3;

/** Adds a fault to `noisy`, in place. Entries that are missing from the original stay missing. */
export function spoil(noisy: Tensor, original: Tensor, fault: Fault, seed: number): void {
  if (fault === "none") return;
  const [, columns, bands] = noisy.shape;
  const random = randomLcg(seed);
  const drawn = (length: number, draw: (n: number) => number) =>
    Float64Array.from({ length }, (_, n) => draw(n));
  const change = (next: (value: number, n: number) => number) =>
    noisy.data.forEach((value, n) => {
      if (!Number.isNaN(value)) noisy.data[n] = next(value, n);
    });
  const [low = 0, high = 0] = extent(original.data);

  if (fault === "uneven") {
    const gains = drawn(bands, () => UNEVENNESS ** random());
    // The noise keeps its total power.
    const usual = Math.sqrt(gains.reduce((sum, gain) => sum + gain * gain, 0) / bands);
    change((value, n) => {
      const signal = original.data[n] ?? 0;
      return signal + ((value - signal) * (gains[n % bands] ?? 1)) / usual;
    });
  } else if (fault === "spikes") {
    change((value) => (random() >= SPIKES ? value : random() < 0.5 ? low : high));
  } else if (fault === "stripes") {
    const sizes = drawn(bands, () => (random() < STRIPED_BANDS ? (high - low) / 2 : 0));
    const stripes = drawn(columns * bands, (n) => (sizes[n % bands] ?? 0) * (random() - 0.5));
    change((value, n) => value + (stripes[n % stripes.length] ?? 0));
  } else {
    change((value) => (random() < HOLES ? Number.NaN : value));
  }
}
