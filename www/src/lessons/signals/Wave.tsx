import { max, range } from "d3-array";
import { useCallback } from "preact/hooks";
import { type Point, strokePath } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { formatNumber } from "../../text/format";
import { RATE } from "./bells";

interface WaveProps {
  description: string;
  sound: Float64Array;
  colour: string;
  /** How many samples to show, from the start. By default, all. */
  samples?: number;
  /** The samples to shade: the first, and how many. */
  shaded?: [number, number];
}

/** A sound against time. Where a pixel spans many samples, it shows the loudest of them. */
export function Wave({ description, sound, colour, samples = sound.length, shaded }: WaveProps) {
  function draw(surface: Surface) {
    const { context, width, height, theme } = surface;
    const shown = sound.subarray(0, samples);
    const reach = max(shown, Math.abs) || 1;
    const pitch = width / samples;
    const y = (value: number) => height * (0.5 - (0.45 * value) / reach);
    if (shaded) {
      context.fillStyle = theme.colour("var(--sunken)");
      context.fillRect(shaded[0] * pitch, 0, shaded[1] * pitch, height);
    }
    if (pitch >= 1) {
      const points = Array.from(shown, (value, t): Point => [(t + 0.5) * pitch, y(value)]);
      strokePath(surface, points, { colour, width: theme.em / 8 });
    } else {
      context.fillStyle = theme.colour(colour);
      for (const x of range(width)) {
        const loudest = max(shown.subarray(x / pitch, (x + 1) / pitch), Math.abs) ?? 0;
        context.fillRect(x, y(loudest), 1, Math.max(1, y(-loudest) - y(loudest)));
      }
    }
    return (x: number) => {
      const t = Math.min(samples - 1, Math.floor(x / pitch));
      return `${description}\n${formatNumber((1000 * t) / RATE)} ms: ${formatNumber(sound[t])}`;
    };
  }
  const inputs = [description, sound, colour, samples, String(shaded)];
  return <Canvas description={description} draw={useCallback(draw, inputs)} />;
}
