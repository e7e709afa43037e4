import { useCallback } from "preact/hooks";
import { formatNumber } from "../text/format";
import { write } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { type Domain, type Palette, paint } from "./colours";
import { type Box, drawImage } from "./image";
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
  /** Stands beside the pictures, as high as `--chart-height`, with no room to write its label. */
  upright?: boolean;
}

/** The key to pictures that share a domain. A `MapChart` draws its own. */
export function ColourBar({ label, palette, domain: [min, max], upright }: ColourBarProps) {
  function draw(surface: Surface) {
    const { context, width, height, theme } = surface;
    const { em } = theme;
    const [from, to] = upright
      ? [height - em, em]
      : [context.measureText(label).width + em, width - 1.5 * em];
    const [length, thickness] = [Math.abs(to - from), 0.7 * em];
    const scale = createScale(
      { label, min, max },
      [],
      from,
      to,
      length / ((upright ? 3 : 4.5) * em),
    );
    if (upright) drawRamp(surface, palette, { x: 0, y: to, width: thickness, height: length });
    else {
      write(surface, label, [0, 0.6 * em], "left");
      drawRamp(surface, palette, { x: from, y: 0.25 * em, width: length, height: thickness });
    }
    for (const { value, text } of scale.ticks) {
      if (upright) write(surface, text, [em, scale.at(value)], "left");
      else write(surface, text, [scale.at(value), 1.65 * em]);
    }
    return (x: number, y: number) => {
      const share = ((upright ? y : x) - from) / (to - from);
      if (share < 0 || share > 1) return undefined;
      return `${label}: ${formatNumber(min + share * (max - min))}`;
    };
  }
  return (
    <div class={upright ? "colour-bar upright" : "colour-bar"}>
      <Canvas
        description={`Colour bar: ${label}, from ${formatNumber(min)} to ${formatNumber(max)}`}
        draw={useCallback(draw, [label, palette, min, max])}
      />
    </div>
  );
}
