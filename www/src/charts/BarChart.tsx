import { formatNumber } from "../text/format";
import { drawAxes } from "./axes";
import { Canvas, type Surface } from "./Canvas";
import { Legend } from "./Legend";
import { type Axis, isPlottable } from "./scale";

interface Bars {
  label: string;
  colour: string;
  /** One for each category. */
  values: ArrayLike<number>;
}

interface BarChartProps {
  description: string;
  categories: string[];
  series: Bars[];
  xLabel: string;
  y: Axis;
  /** The index of a category to set on a tinted band. */
  highlight?: number;
}

/** Bars side by side within each category. */
export function BarChart({ description, categories, series, xLabel, y, highlight }: BarChartProps) {
  function draw(surface: Surface) {
    const { context, theme } = surface;
    const x: Axis = {
      label: xLabel,
      min: -0.5,
      max: categories.length - 0.5,
      ticks: [...categories.keys()],
      format: (n) => categories[n] ?? "",
    };
    const heights = series.flatMap(({ values }) => Array.from(values));
    const plot = drawAxes(surface, x, [], y, [0, ...heights]);
    const pitch = plot.x.at(1) - plot.x.at(0);
    const thickness = (0.8 * pitch) / series.length;
    const base = y.log ? plot.bottom : Math.min(plot.bottom, plot.y.at(0));

    if (highlight !== undefined) {
      context.fillStyle = theme.colour("var(--good-wash)");
      context.fillRect(plot.x.at(highlight - 0.5), 0, pitch, plot.bottom);
    }
    series.forEach(({ values, colour }, s) => {
      context.fillStyle = theme.colour(colour);
      Array.from(values).forEach((value, n) => {
        if (!isPlottable(y, value)) return;
        const tip = Math.min(plot.bottom, Math.max(plot.top, plot.y.at(value)));
        context.fillRect(plot.x.at(n - 0.4) + s * thickness, tip, 0.92 * thickness, base - tip);
      });
    });

    return (px: number) => {
      const n = Math.floor((px - plot.left) / pitch);
      if (categories[n] === undefined) return undefined;
      const format = y.format ?? formatNumber;
      const lines = series.map(({ label, values }) => `${label}: ${format(values[n] ?? 0)}`);
      return [`${xLabel}: ${categories[n]}`, ...lines].join("\n");
    };
  }

  return (
    <>
      <Canvas description={description} draw={draw} />
      {series.length > 1 && (
        <Legend entries={series.map(({ label, colour }) => ({ label, colour }))} />
      )}
    </>
  );
}
