import { useCallback } from "preact/hooks";
import { formatNumber } from "../text/format";
import { write } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { type Domain, type Palette, paint } from "./colours";
import { type Box, drawImage } from "./Heatmap";
import { createScale } from "./scale";

const SHADES = 128;

/** Paints a palette from its low end to its high end: upwards in a tall box, else to the right. */
export function drawRamp(surface: Surface, palette: Palette, box: Box): void {
  const upright = box.height > box.width;
  const shades = Array.from({ length: SHADES }, (_, n) => (upright ? SHADES - 1 - n : n));
  const pixels = paint(shades, palette, [0, SHADES - 1]);
  drawImage(surface, new ImageData(pixels, upright ? 1 : SHADES), box);
}

interface ColourBarProps {
  /** The quantity that the colours stand for. */
  label: string;
  palette: Palette;
  domain: Domain;
}

/** The key to several pictures that share a domain. A `MapChart` draws its own. */
export function ColourBar({ label, palette, domain: [min, max] }: ColourBarProps) {
  function draw(surface: Surface) {
    const { context, width, theme } = surface;
    const { em } = theme;
    const [left, right] = [context.measureText(label).width + em, width - 1.5 * em];
    const scale = createScale({ label, min, max }, [], left, right, (right - left) / (4.5 * em));
    write(surface, label, [0, 0.6 * em], "left");
    drawRamp(surface, palette, { x: left, y: 0.25 * em, width: right - left, height: 0.7 * em });
    for (const { value, text } of scale.ticks) write(surface, text, [scale.at(value), 1.65 * em]);
    return (x: number) =>
      x < left || x > right
        ? undefined
        : `${label}: ${formatNumber(min + ((x - left) / (right - left)) * (max - min))}`;
  }
  return (
    <div style={{ "--chart-height": "2.3em", width: "min(100%, 18rem)", marginInline: "auto" }}>
      <Canvas
        description={`Colour bar: ${label}, from ${formatNumber(min)} to ${formatNumber(max)}`}
        draw={useCallback(draw, [label, palette, min, max])}
      />
    </div>
  );
}
