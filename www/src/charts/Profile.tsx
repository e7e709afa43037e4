import { range } from "d3-array";
import { formatNumber } from "../text/format";
import { type Point, strokePath } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { createScale } from "./scale";

const MAX_DRAWN = 1000;

interface ProfileProps {
  description: string;
  values: ArrayLike<number>;
  colour: string;
  aspect?: number;
}

/** A vector as a small curve about its zero line. */
export function Profile({ description, values, colour, aspect = 3 }: ProfileProps) {
  function draw(surface: Surface) {
    const { width, height, theme } = surface;
    // Far more entries than pixels would only stall the page.
    const stride = Math.ceil(values.length / MAX_DRAWN);
    const entries = range(0, values.length, stride).map((k) => values[k] ?? Number.NaN);
    const y = createScale({ label: "" }, [0, ...entries], height - 2, 2, 1);
    const pitch = width / entries.length;
    // A few entries read better as steps, and a single one could not make a line.
    const offsets = entries.length <= 12 ? [0, 1] : [0.5];
    const points = entries
      .flatMap((value, k) => offsets.map((offset): Point => [(k + offset) * pitch, y.at(value)]))
      .filter(([, at]) => Number.isFinite(at));
    strokePath(
      surface,
      [
        [0, y.at(0)],
        [width, y.at(0)],
      ],
      { colour: theme.line },
    );
    strokePath(surface, points, { colour, width: theme.em / 9 });
    return (x: number) => {
      const k = Math.min(entries.length - 1, Math.floor(x / pitch));
      return `${description}\nentry ${k * stride + 1}: ${formatNumber(entries[k])}`;
    };
  }
  return <Canvas description={description} draw={draw} aspect={aspect} />;
}
