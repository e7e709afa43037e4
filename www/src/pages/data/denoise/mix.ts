import type { Domain } from "../../../charts/colours";

/** Three bands as the red, green and blue of one image. A pixel that lacks any is transparent. */
export function mix(bands: ArrayLike<number>[], domains: Domain[]): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(4 * (bands[0]?.length ?? 0)).fill(255);
  bands.forEach((values, channel) => {
    const [low, high] = domains[channel] ?? [0, 1];
    for (let n = 0; n < values.length; n++) {
      const value = values[n] ?? Number.NaN;
      pixels[4 * n + channel] = high > low ? (255 * (value - low)) / (high - low) : 128;
      if (Number.isNaN(value)) pixels[4 * n + 3] = 0;
    }
  });
  return pixels;
}
