import { least } from "d3-array";
import { useRef } from "preact/hooks";
import { formatNumber } from "../text/format";
import { drawAxes, drawRule, type Point, type Rule, strokePath, write } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { Legend } from "./Legend";
import { type Axis, isPlottable } from "./scale";

export interface Series {
  label: string;
  colour: string;
  points: Point[];
  dashed?: boolean;
  /** Mark every point, or only the last. */
  dots?: "all" | "last";
  /** In pixels; 0 leaves the dots alone. */
  width?: number;
}

/** A ring round a point, with a word beside it. */
export interface Mark {
  point: Point;
  label?: string;
  colour?: string;
}

interface LineChartProps {
  description: string;
  series: Series[];
  x: Axis;
  y: Axis;
  rules?: Rule[];
  /** Shown by default when there are several series. */
  legend?: boolean;
  marks?: Mark[];
  /** Called with the point nearest to a click. */
  onPick?(point: Point): void;
}

export function LineChart(props: LineChartProps) {
  const { description, series, x, y, rules = [], legend, marks = [], onPick } = props;
  const pointAt = useRef<(px: number, py: number) => Point | undefined>(() => undefined);
  const lines = series.map((line) => ({
    ...line,
    points: line.points.filter((point) => isPlottable(x, point[0]) && isPlottable(y, point[1])),
  }));
  const points = lines.flatMap(({ label, points }) => points.map((point) => ({ label, point })));

  function draw(surface: Surface) {
    const { context, theme } = surface;
    const xs = [
      ...points.map(({ point }) => point[0]),
      ...rules.flatMap((r) => ("x" in r ? r.x : [])),
    ];
    const ys = [
      ...points.map(({ point }) => point[1]),
      ...rules.flatMap((r) => ("y" in r ? r.y : [])),
    ];
    const plot = drawAxes(surface, x, xs, y, ys);
    const place = (point: Point): Point => [plot.x.at(point[0]), plot.y.at(point[1])];
    for (const rule of rules) drawRule(surface, plot, rule);

    const radius = theme.em / 4;
    context.save();
    context.beginPath();
    context.rect(plot.left - radius, 0, plot.right - plot.left + 2 * radius, plot.bottom + radius);
    context.clip();
    for (const { points, colour, dashed, dots, width = theme.em / 6.5 } of lines) {
      const placed = points.map(place);
      if (width > 0) strokePath(surface, placed, { colour, dashed, width });
      context.fillStyle = theme.colour(colour);
      for (const [px, py] of dots ? placed.slice(dots === "last" ? -1 : 0) : []) {
        context.beginPath();
        context.arc(px, py, radius, 0, 2 * Math.PI);
        context.fill();
      }
    }

    context.restore();
    for (const { point, label = "", colour = theme.ink } of marks) {
      const [px, py] = place(point);
      context.strokeStyle = theme.colour(colour);
      context.lineWidth = theme.em / 8;
      context.beginPath();
      context.arc(px, py, 2 * radius, 0, 2 * Math.PI);
      context.stroke();
      const side = px + context.measureText(label).width > plot.right ? -1 : 1;
      const beside: Point = [px + 3 * side * radius, Math.max(theme.em / 2, py - 3 * radius)];
      write(surface, label, beside, side < 0 ? "right" : "left", colour);
    }

    const nearestTo = (px: number, py: number) =>
      least(points, ({ point }) => {
        const [atX, atY] = place(point);
        return Math.hypot(4 * (atX - px), atY - py);
      });
    // Saving a PNG paints the chart again at the same CSS size, so clicks still find their points.
    pointAt.current = (px, py) => nearestTo(px, py)?.point;
    return (px: number, py: number) => {
      const nearest = nearestTo(px, py);
      if (!nearest) return undefined;
      const [across, up] = nearest.point;
      return `${nearest.label}: ${(y.format ?? formatNumber)(up)}\n${x.label}: ${(x.format ?? formatNumber)(across)}`;
    };
  }

  const pick = (px: number, py: number) => {
    const point = pointAt.current(px, py);
    if (point) onPick?.(point);
  };
  return (
    <>
      <Canvas description={description} draw={draw} onPick={onPick && pick} />
      {(legend ?? series.length > 1) && <Legend entries={series} />}
    </>
  );
}
