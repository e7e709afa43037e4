import { max } from "d3-array";
import { type Point, strokePath } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { formatNumber } from "../../text/format";

interface WaveProps {
  description: string;
  signal: Float64Array;
  colour: string;
  /** Drawn behind the signal, broad and pale. */
  truth?: Float64Array;
}

export function Wave({ description, signal, colour, truth }: WaveProps) {
  function draw(surface: Surface) {
    const { width, height, theme } = surface;
    const reach = max([...signal, ...(truth ?? [])], Math.abs) || 1;
    const pitch = width / signal.length;
    const place = (values: Float64Array) =>
      Array.from(
        values,
        (value, t): Point => [(t + 0.5) * pitch, height * (0.5 - (0.45 * value) / reach)],
      );
    if (truth) strokePath(surface, place(truth), { colour: "var(--edge)", width: theme.em / 2.4 });
    strokePath(surface, place(signal), { colour, width: theme.em / 8 });
    return (x: number) => {
      const t = Math.min(signal.length - 1, Math.floor(x / pitch));
      return `${description}\ntime ${t}: ${formatNumber(signal[t])}`;
    };
  }
  return <Canvas description={description} draw={draw} aspect={2.6} />;
}
