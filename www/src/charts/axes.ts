import type { Surface } from "./Canvas";
import { type Axis, createScale, type Scale } from "./scale";

/** The area inside the axes, and the scales that map values into it. */
export interface Plot {
  x: Scale;
  y: Scale;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Stroke {
  colour: string;
  width?: number;
  dashed?: boolean;
}

export type Point = readonly [x: number, y: number];

/** Joins points given in pixels. */
export function strokePath({ context, theme }: Surface, points: Point[], stroke: Stroke): void {
  context.strokeStyle = theme.colour(stroke.colour);
  context.lineWidth = stroke.width ?? 1;
  context.setLineDash(stroke.dashed ? [5, 4] : []);
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
  context.setLineDash([]);
}

export function write(
  { context, theme }: Surface,
  text: string,
  [x, y]: Point,
  align: CanvasTextAlign = "center",
  colour = theme.muted,
): void {
  context.fillStyle = theme.colour(colour);
  context.textAlign = align;
  context.fillText(text, x, y);
}

const SLANT = Math.PI / 3;

/** The height that named ticks need if they must be slanted to fit, or else 0. */
function slantOf({ context, width, height, theme }: Surface, { ticks = [], format }: Axis): number {
  const widest = Math.max(0, ...ticks.map((at) => context.measureText(format?.(at) ?? "").width));
  const fits = widest < Math.max(2.5 * theme.em, (width - 5 * theme.em) / ticks.length - theme.em);
  const needed = widest * Math.sin(SLANT) - theme.em / 2;
  return fits || needed > height / 2 ? 0 : needed;
}

/** Draws labelled axes that cover the values `xs` and `ys`. */
export function drawAxes(
  surface: Surface,
  xAxis: Axis,
  xs: number[],
  yAxis: Axis,
  ys: number[],
): Plot {
  const { context, width, height, theme } = surface;
  const { em } = theme;
  const slant = slantOf(surface, xAxis);
  const [top, bottom, right] = [0.7 * em, height - 2.6 * em - slant, width - em];
  const y = createScale(yAxis, ys, bottom, top, Math.max(2, (bottom - top) / (2.8 * em)));
  const widest = Math.max(2 * em, ...y.ticks.map(({ text }) => context.measureText(text).width));
  const left = Math.ceil(widest + 1.9 * em);
  const x = createScale(xAxis, xs, left, right, Math.max(2, (right - left) / (5.5 * em)));

  context.fillStyle = theme.line;
  for (const { value } of y.ticks) context.fillRect(left, Math.round(y.at(value)), right - left, 1);
  context.fillStyle = theme.muted;
  context.fillRect(left, Math.round(bottom), right - left, 1);
  for (const { value, text } of y.ticks)
    write(surface, text, [left - 0.4 * em, y.at(value)], "right");
  // A label that would run into the one before is left out.
  let taken = -Infinity;
  for (const { value, text } of x.ticks) {
    const [at, half] = [x.at(value), slant > 0 ? 0.3 * em : context.measureText(text).width / 2];
    if (at - half < taken + 0.3 * em) continue;
    taken = at + half;
    context.save();
    context.translate(at, bottom + (slant > 0 ? 0.5 : 0.9) * em);
    if (slant > 0) context.rotate(-SLANT);
    write(surface, text, [0, 0], slant > 0 ? "right" : "center");
    context.restore();
  }
  write(surface, xAxis.label, [(left + right) / 2, height - 0.6 * em]);
  context.save();
  context.rotate(-Math.PI / 2);
  write(surface, yAxis.label, [-(top + bottom) / 2, 0.6 * em]);
  context.restore();
  return { x, y, left, right, top, bottom };
}

/** A dashed reference line, across the plot at `y` or up it at `x`. */
export type Rule = { label?: string; colour?: string } & (
  | { x: number }
  | { y: number; labelBelow?: boolean }
);

export function drawRule(surface: Surface, plot: Plot, rule: Rule): void {
  const { em, muted } = surface.theme;
  const { label = "", colour = muted } = rule;
  if ("y" in rule) {
    const y = plot.y.at(rule.y);
    strokePath(
      surface,
      [
        [plot.left, y],
        [plot.right, y],
      ],
      { colour, dashed: true },
    );
    const below = rule.labelBelow || y < 2 * em;
    write(surface, label, [plot.left + 0.4 * em, y + (below ? 0.7 : -0.7) * em], "left", colour);
    return;
  }
  const x = plot.x.at(rule.x);
  const side = x > (plot.left + plot.right) / 2 ? -1 : 1;
  strokePath(
    surface,
    [
      [x, plot.top],
      [x, plot.bottom],
    ],
    { colour, dashed: true },
  );
  write(
    surface,
    label,
    [x + 0.4 * em * side, plot.top + 0.6 * em],
    side < 0 ? "right" : "left",
    colour,
  );
}
