import type { Matrix } from "../engine/slices";
import { formatNumber } from "../text/format";
import { write } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { drawRamp } from "./ColourBar";
import { type Domain, domainOf, type Palette, paint, paletteFor, valuesOf } from "./colours";
import { type Box, drawImage } from "./image";
import { type Ruler, textAt, ticksOf } from "./ruler";
import { createScale } from "./scale";

export type Cell = readonly [row: number, column: number];

interface MapChartProps {
  description: string;
  matrix: Matrix;
  rows: Ruler;
  columns: Ruler;
  /** The quantity that the colours stand for. */
  label: string;
  /** By default "signed" if the values go well below zero, or else "amount". */
  palette?: Palette;
  domain?: Domain;
  /** Width over height of the picture, as for an image. Left out, it fills the chart. */
  aspect?: number;
  /** Entries to cross, by their indices on the rulers. */
  crosses?: Cell[];
}

const widest = ({ context }: Surface, ticks: { text: string }[]) =>
  Math.max(0, ...ticks.map(({ text }) => context.measureText(text).width));

function writeUpright(surface: Surface, text: string, x: number, y: number): void {
  surface.context.save();
  surface.context.rotate(-Math.PI / 2);
  write(surface, text, [-y, x]);
  surface.context.restore();
}

const centreOf = (index: number, { count }: Ruler, from: number, length: number) =>
  from + ((index + 0.5) / count) * length;

/** Draws the two rulers and the colour bar, and returns the box that is left for the picture. */
function drawFrame(surface: Surface, props: MapChartProps, palette: Palette, [min, max]: Domain) {
  const { rows, columns, label, aspect } = props;
  const { em } = surface.theme;
  const tallest = surface.height - 3.2 * em;
  const shadesOf = (top: number, height: number) =>
    createScale({ label, min, max }, [], top + height, top, Math.max(2, height / (2.8 * em)));
  const before = widest(surface, ticksOf(rows, tallest / (1.3 * em))) + 1.8 * em;
  const after = widest(surface, shadesOf(0, tallest).ticks) + 3.1 * em;
  const room = Math.max(em, surface.width - before - after);
  const width = aspect ? Math.min(room, tallest * aspect) : room;
  const height = aspect ? width / aspect : tallest;
  const box: Box = { x: before + (room - width) / 2, y: 0.6 * em, width, height };
  const [right, bottom, middle] = [box.x + width, box.y + height, box.y + height / 2];

  const pitch = typeof rows.at?.(0) === "string" ? 1.1 : 1.8;
  for (const { index, text } of ticksOf(rows, height / (pitch * em))) {
    write(surface, text, [box.x - 0.4 * em, centreOf(index, rows, box.y, height)], "right");
  }
  const across = width / (widest(surface, ticksOf(columns, 8)) + 0.8 * em);
  for (const { index, text } of ticksOf(columns, across)) {
    write(surface, text, [centreOf(index, columns, box.x, width), bottom + 0.9 * em]);
  }
  writeUpright(surface, rows.label, box.x - before + 0.6 * em, middle);
  write(surface, columns.label, [box.x + width / 2, bottom + 2 * em]);

  drawRamp(surface, palette, { x: right + 0.6 * em, y: box.y, width: 0.7 * em, height });
  const shades = shadesOf(box.y, height);
  for (const { value, text } of shades.ticks) {
    write(surface, text, [right + 1.6 * em, shades.at(value)], "left");
  }
  writeUpright(surface, label, right + after - 0.6 * em, middle);
  return box;
}

function drawCrosses({ context, theme }: Surface, props: MapChartProps, box: Box): void {
  const { rows, columns, crosses = [] } = props;
  const cell = Math.min(box.width / columns.count, box.height / rows.count);
  const arm = Math.min(theme.em / 3, Math.max(1.5, cell / 3));
  context.beginPath();
  for (const [i, j] of crosses) {
    const [x, y] = [centreOf(j, columns, box.x, box.width), centreOf(i, rows, box.y, box.height)];
    for (const slant of [arm, -arm]) {
      context.moveTo(x - arm, y - slant);
      context.lineTo(x + arm, y + slant);
    }
  }
  // Black on white shows on every colour of every palette.
  Object.assign(context, { strokeStyle: "#fff", lineWidth: Math.min(3, arm) }).stroke();
  Object.assign(context, { strokeStyle: "#000", lineWidth: 1 }).stroke();
}

/** A heat map with labelled axes and a colour bar, as high as `--chart-height`. */
export function MapChart(props: MapChartProps) {
  const { description, matrix, rows, columns, label } = props;

  function draw(surface: Surface) {
    const values = valuesOf(matrix, props.palette === "phase");
    const palette = props.palette ?? paletteFor(values);
    const domain = props.domain ?? domainOf(values, palette);
    const box = drawFrame(surface, props, palette, domain);
    drawImage(surface, new ImageData(paint(values, palette, domain), matrix.columns), box);
    drawCrosses(surface, props, box);
    return (x: number, y: number) => {
      const [down, along] = [(y - box.y) / box.height, (x - box.x) / box.width];
      if (Math.min(down, along) < 0 || Math.max(down, along) >= 1) return undefined;
      const at = Math.floor(down * matrix.rows) * matrix.columns;
      const value = values[at + Math.floor(along * matrix.columns)];
      const place = (ruler: Ruler, share: number) =>
        `${ruler.label}: ${textAt(ruler, Math.floor(share * ruler.count))}`;
      const amount = Number.isNaN(value) ? "missing" : `${label}: ${formatNumber(value)}`;
      return [amount, place(rows, down), place(columns, along)].join("\n");
    };
  }

  return <Canvas description={description} draw={draw} />;
}
