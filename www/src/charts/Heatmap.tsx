import { useCallback } from "preact/hooks";
import type { Matrix } from "../engine/slices";
import { formatNumber } from "../text/format";
import { Canvas, type Surface } from "./Canvas";
import { type Domain, domainOf, type Palette, paint, valuesOf } from "./colours";
import { drawImage } from "./image";

interface HeatmapProps {
  description: string;
  matrix: Matrix;
  /** Default "signed", or for a complex matrix "amount", which shows its magnitude. */
  palette?: Palette;
  /** Give pictures the same domain to make them comparable. */
  domain?: Domain;
  /** Width over height; by default the matrix's own, within reason. */
  aspect?: number;
}

/** A matrix as a bare picture, as wide as its container. `MapChart` adds axes and a colour bar. */
export function Heatmap({ description, matrix, domain, aspect, ...chosen }: HeatmapProps) {
  const { rows, columns } = matrix;
  const palette = chosen.palette ?? (matrix.imag ? "amount" : "signed");
  // Colouring waits for its turn in the queue of paints, or a dozen maps would stall the page.
  function draw(surface: Surface) {
    const values = valuesOf(matrix, palette === "phase");
    const pixels = paint(values, palette, domain ?? domainOf(values, palette));
    drawImage(surface, new ImageData(pixels, columns, rows));
    return (x: number, y: number) => {
      const i = Math.min(rows - 1, Math.floor((y / surface.height) * rows));
      const j = Math.min(columns - 1, Math.floor((x / surface.width) * columns));
      const value = values[i * columns + j];
      return `${description}\n${Number.isNaN(value) ? "missing" : formatNumber(value)}`;
    };
  }

  const own = Math.min(3, Math.max(0.5, columns / rows));
  return (
    <Canvas
      description={description}
      draw={useCallback(draw, [matrix, palette, domain, description])}
      aspect={aspect ?? own}
    />
  );
}
