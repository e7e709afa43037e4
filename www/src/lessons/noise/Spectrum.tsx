import { drawAxes, drawRule, write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { Legend } from "../../charts/Legend";
import { blockColour } from "../../charts/theme";
import { formatNumber } from "../../text/format";
import type { Level } from "./study";

const SHOWN = 12;
const [ABOVE, BELOW, OWN] = [blockColour(0), "var(--edge)", "var(--ink)"];

/** The largest singular values as bars, with the noise as a tide that rises over them. */
export function Spectrum(props: { description: string; own: number[]; level: Level }) {
  const { description, own, level } = props;
  const values = level.values.slice(0, SHOWN);

  function draw(surface: Surface) {
    const { context, theme } = surface;
    const x = { label: "layer, strongest first", min: 0.4, max: SHOWN + 0.6, whole: true };
    const y = { label: "strength", min: 0, max: 1.15 * Math.max(...values, ...own, level.edge) };
    const plot = drawAxes(surface, x, [], y, []);
    const width = 0.75 * (plot.x.at(1) - plot.x.at(0));
    const fill = (colour: string, left: number, top: number, across: number, down: number) => {
      context.fillStyle = theme.colour(colour);
      context.fillRect(left, top, across, down);
    };

    const tide = plot.y.at(level.edge);
    fill("var(--bad-wash)", plot.left, tide, plot.right - plot.left, plot.bottom - tide);
    values.forEach((value, n) => {
      const [left, top] = [plot.x.at(n + 1) - width / 2, plot.y.at(value)];
      fill(value > level.edge ? ABOVE : BELOW, left, top, width, plot.bottom - top);
      if (own[n]) fill(OWN, left, plot.y.at(own[n]) - 1, width, 2);
    });
    drawRule(surface, plot, { y: level.edge, colour: "var(--bad)" });
    write(surface, "noise edge", [plot.right, tide - 0.7 * theme.em], "right", "var(--bad)");

    return (px: number) => {
      const n = Math.round(((px - plot.x.at(1)) * 0.75) / width);
      if (values[n] === undefined) return undefined;
      return `layer ${n + 1}: ${formatNumber(values[n])}\nwithout noise: ${formatNumber(own[n] ?? 0)}`;
    };
  }

  return (
    <>
      <Canvas description={description} draw={draw} />
      <Legend
        entries={[
          { label: "Above", colour: ABOVE },
          { label: "Sunk", colour: BELOW },
          { label: "Without noise", colour: OWN, dashed: true },
        ]}
      />
    </>
  );
}
