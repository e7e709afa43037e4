import { sum } from "d3-array";
import { drawAxes, drawRule } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import { stepNoun } from "../phases";
import { slotted, type ViewProps } from "./view";

/** Bars that meet between two of the screen's pixels would show a seam. */
const snapped = (x: number) => Math.round(x * devicePixelRatio) / devicePixelRatio;

/** Every block's rank at every step so far, stacked. */
export function RanksView({ run, steps, position, step }: ViewProps) {
  const noun = stepNoun(run.request.options.method);
  const trueTotal = sum(run.subject.truth ?? [], ({ block }) => block.rank);

  function draw(surface: Surface) {
    const { context, theme } = surface;
    // The scale ignores later steps, whose extra columns would dwarf the pruning on show.
    const past = steps.slice(0, position + 1);
    const totals = [1, trueTotal, ...past.map(({ ranks }) => sum(ranks))];
    const x = { label: noun, whole: true, min: 0, max: steps.length };
    const plot = drawAxes(surface, x, [], { label: "rank sum", whole: true, min: 0 }, totals);
    const colours = new Map([...run.slots].map(([id, slot]) => [id, blockColour(slot)]));
    const resolved = new Map([...new Set(colours.values())].map((css) => [css, theme.colour(css)]));

    past.forEach((at, n) => {
      const [from, to] = [snapped(plot.x.at(n)), snapped(plot.x.at(n + 1))];
      if (to === from) return;
      let below = 0;
      for (const { id, rank } of slotted(run, at)) {
        const [top, bottom] = [plot.y.at(below + rank), plot.y.at(below)];
        context.fillStyle = resolved.get(colours.get(id) ?? "") ?? theme.muted;
        // The gap tells neighbours apart without their colours.
        context.fillRect(from, top, to - from, bottom - top - Math.min(1, (bottom - top) / 3));
        below += rank;
      }
    });
    if (trueTotal > 0) drawRule(surface, plot, { y: trueTotal, colour: theme.ink });

    return (px: number) => {
      const n = Math.floor(((px - plot.left) / (plot.right - plot.left)) * steps.length);
      const at = n <= position ? steps[n] : undefined;
      const ranks = at && slotted(run, at).map(({ rank }) => rank);
      return ranks && `${noun} ${n}\nranks: ${ranks.join(", ") || "none"}`;
    };
  }

  return (
    <Figure
      class="view-ranks"
      title="Ranks over time"
      note={trueTotal > 0 && "dashed: the true sum"}
    >
      <Canvas
        description={`Ranks by ${noun}: they sum to ${sum(steps[0]?.ranks ?? [])} at first and to ${sum(step.ranks)} at ${noun} ${position}.`}
        draw={draw}
      />
    </Figure>
  );
}
