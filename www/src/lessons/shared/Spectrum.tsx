import { useContext } from "preact/hooks";
import { drawAxes, strokePath, write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import { formatNumber } from "../../text/format";
import { Lit, Part } from "../frame/Part";

export const SPECTRUM_PARTS = { above: blockColour(0), edge: "var(--bad)" };

interface SpectrumProps {
  /** Singular values, largest first. */
  values: ArrayLike<number>;
  /** The noise edge, drawn as a tide that rises over the bars. */
  edge?: number;
  /** How many bars are in colour. By default, those above the edge. */
  kept?: number;
  /** The values without noise, marked on the bars. */
  own?: number[];
  shown?: number;
}

export function Spectrum({ edge = 0, kept, own = [], shown = 8, ...props }: SpectrumProps) {
  const lit = useContext(Lit);
  const values = Array.from(props.values).slice(0, shown);
  const coloured = kept ?? values.filter((value) => value > edge).length;

  function draw(surface: Surface) {
    const { context, theme } = surface;
    const x = { label: "layer, strongest first", min: 0.4, max: shown + 0.6, whole: true };
    const y = { label: "singular value", min: 0, max: 1.15 * Math.max(...values, ...own, edge) };
    const plot = drawAxes(surface, x, [], y, []);
    const pitch = plot.x.at(1) - plot.x.at(0);
    const fill = (colour: string, left: number, top: number, across: number, down: number) => {
      context.fillStyle = theme.colour(colour);
      context.fillRect(left, top, across, down);
    };

    const tide = plot.y.at(edge);
    fill("var(--bad-wash)", plot.left, tide, plot.right - plot.left, plot.bottom - tide);
    values.forEach((value, n) => {
      const width = (lit === "above" && n < coloured ? 0.95 : 0.7) * pitch;
      const [left, top] = [plot.x.at(n + 1) - width / 2, plot.y.at(value)];
      fill(
        n < coloured ? SPECTRUM_PARTS.above : "var(--block-9)",
        left,
        top,
        width,
        plot.bottom - top,
      );
      if (own[n]) fill("var(--ink)", left, plot.y.at(own[n]) - 1, width, 2);
    });
    if (edge > 0) {
      const colour = SPECTRUM_PARTS.edge;
      const line = [plot.left, plot.right].map((at) => [at, tide] as const);
      strokePath(surface, line, {
        colour,
        dashed: lit !== "edge",
        width: lit === "edge" ? 4 : 1.5,
      });
      write(surface, "noise edge", [plot.right, tide - 0.7 * theme.em], "right", colour);
    }

    return (px: number) => {
      const n = Math.round((px - plot.x.at(1)) / pitch);
      if (values[n] === undefined) return undefined;
      const clean = own.length > 0 ? `\nwithout noise: ${formatNumber(own[n] ?? 0)}` : "";
      return `layer ${n + 1}: ${formatNumber(values[n])}${clean}`;
    };
  }

  const largest = values.slice(0, 8).map((value) => formatNumber(value, 2));
  const against = edge > 0 ? ` The noise edge is ${formatNumber(edge, 2)}.` : "";
  return (
    <Figure class="half" title="Singular values" note={own.length > 0 && "Dashes: without noise."}>
      <Part name={coloured > 0 ? "above" : "edge"}>
        <Canvas description={`The largest are ${largest.join(", ")}.${against}`} draw={draw} />
      </Part>
    </Figure>
  );
}
