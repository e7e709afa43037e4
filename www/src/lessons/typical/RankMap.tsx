import { range } from "d3-array";
import { useContext } from "preact/hooks";
import { drawAxes, type Point, strokePath, write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { blockColour } from "../../charts/theme";
import { formatNumber } from "../../text/format";
import { Lit } from "../frame/Part";
import { borderAt, onMap, rankByPencil } from "./study";

export const REGIONS = { two: blockColour(0), three: blockColour(1), border: "var(--ink)" };

const REACH = 2;

/** A plane of tensors, coloured by rank, with a dot at the one on show. */
export function RankMap({ s, t }: { s: number; t: number }) {
  const lit = useContext(Lit);

  function draw(surface: Surface) {
    const { context, theme } = surface;
    const axis = (label: string) => ({ label, min: -REACH, max: REACH, whole: true });
    const plot = drawAxes(surface, axis("s"), [], axis("t"), []);
    const at = (x: number, y: number): Point => [plot.x.at(x), plot.y.at(y)];
    const border = range(-40, 41).map((n) => at((n * REACH) / 40, borderAt((n * REACH) / 40)));

    for (const [part, edge, label] of [
      ["two", REACH, "rank 2"],
      ["three", -REACH, "rank 3"],
    ] as const) {
      context.beginPath();
      for (const point of [...border, at(REACH, edge), at(-REACH, edge)]) context.lineTo(...point);
      context.globalAlpha = lit === part ? 0.6 : 0.3;
      context.fillStyle = theme.colour(REGIONS[part]);
      context.fill();
      context.globalAlpha = 1;
      write(surface, label, at(0, 0.7 * edge), "center", theme.ink);
    }
    strokePath(surface, border, { colour: REGIONS.border, width: lit === "border" ? 5 : 1.5 });
    context.beginPath();
    context.arc(...at(s, t), 0.45 * theme.em, 0, 2 * Math.PI);
    context.fill();

    return (px: number, py: number) => {
      const x = REACH * ((2 * (px - plot.left)) / (plot.right - plot.left) - 1);
      const y = REACH * ((2 * (plot.bottom - py)) / (plot.bottom - plot.top) - 1);
      return `s = ${formatNumber(x, 2)}, t = ${formatNumber(y, 2)}: rank ${rankByPencil(onMap(x, y))}`;
    };
  }

  const description = `The rank is 2 above the parabola t = −s²/4, and 3 on it and below it. A dot marks s = ${s}, t = ${t}.`;
  return <Canvas description={description} draw={draw} />;
}
