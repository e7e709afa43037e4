import { max } from "d3-array";
import { write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { Figure } from "../../charts/Figure";
import { blockColour } from "../../charts/theme";
import type { Step } from "../../engine/types";
import { formatPercent } from "../../text/format";
import { slotted, type ViewProps } from "./view";

/** A grid of up to this many cells a side keeps its size through a run. A larger one shrinks as columns go. */
const STEADY_GRID = 10;

/** A column is solid from a hundredth of the tensor's energy, and fades over six decades below. */
const opacity = (energy: number) => Math.min(1, Math.max(0.12, 1 + (Math.log10(energy) + 2) / 6));

/** A row for each block and a cell for each of its columns, strongest first. */
export function ColumnsView({ run, steps, step }: ViewProps) {
  const { truth = [] } = run.subject;
  const blocks = slotted(run, step).map((block) => ({
    ...block,
    energies: block.energies.toSorted().reverse(),
    trueRank: truth[block.match ?? -1]?.block.rank,
  }));
  const widest = (at: Step) => max(at.blocks, ({ energies }) => energies.length) ?? 1;
  const rows = Math.max(
    step.done ? 1 : Math.min(STEADY_GRID, 1 + (max(run.slots.values()) ?? 0)),
    1 + (blocks.at(-1)?.place ?? 0),
  );
  const columns = Math.max(
    Math.min(STEADY_GRID, max(steps, widest) ?? 1),
    widest(step),
    ...truth.map(({ block }) => block.rank),
  );

  function draw(surface: Surface) {
    const { context, width, height, theme } = surface;
    const { em } = theme;
    const [left, top] = [2.7 * em, 1.3 * em];
    const pitchX = (width - left - 2.6 * em) / columns;
    const pitchY = Math.min(2.2 * em, (height - top - 1.4 * em) / rows);
    const [right, bottom] = [left + columns * pitchX, top + rows * pitchY];
    const gap = (pitch: number) => (pitch < 4 ? 0 : Math.min(3, pitch / 6));
    const fillRow = (row: number, count: number, alphaAt: (column: number) => number) => {
      for (let column = 0; column < count; column++) {
        context.globalAlpha = alphaAt(column);
        const [x, y] = [left + column * pitchX, top + row * pitchY];
        context.fillRect(x, y, pitchX - gap(pitchX), pitchY - gap(pitchY));
      }
      context.globalAlpha = 1;
    };

    context.fillStyle = theme.colour("var(--sunken)");
    if (pitchX < 4) context.fillRect(left, top, right - left, bottom - top);
    else for (let row = 0; row < rows; row++) fillRow(row, columns, () => 1);

    const labelEvery = Math.ceil((0.9 * em) / pitchY);
    for (const { slot, place, energies, rank, trueRank } of blocks) {
      const y = top + place * pitchY;
      context.fillStyle = theme.colour(blockColour(slot));
      fillRow(place, energies.length, (column) => opacity(energies[column] ?? 0));
      context.fillStyle = theme.ink;
      if (trueRank)
        context.fillRect(left + trueRank * pitchX - em / 4, y, em / 4, pitchY - gap(pitchY));
      if (place % labelEvery !== 0) continue;
      const middle = y + (pitchY - gap(pitchY)) / 2 + 1;
      write(surface, String(place + 1), [left - 0.4 * em, middle], "right");
      write(surface, String(rank), [right + 1.3 * em, middle], "center", theme.ink);
    }
    write(surface, "block", [0, 0.6 * em], "left");
    write(surface, "rank", [right + 1.3 * em, 0.6 * em]);
    write(surface, "columns: one for each unit of rank", [(left + right) / 2, bottom + 0.7 * em]);

    return (x: number, y: number) => {
      const block = blocks.find(({ place }) => place === Math.floor((y - top) / pitchY));
      const column = Math.floor((x - left) / pitchX);
      const energy = block?.energies[column];
      if (!block || energy === undefined) return undefined;
      return `block ${block.place + 1}, column ${column + 1}\n${formatPercent(energy)} of the tensor’s energy`;
    };
  }

  const inWords = blocks.map(
    ({ place, rank, trueRank }) =>
      `Block ${place + 1} has rank ${rank}${trueRank ? `, truly ${trueRank}` : ""}.`,
  );
  return (
    <Figure
      class="view-columns"
      title="Surviving ranks"
      note={truth.length > 0 && "bar: the true rank"}
    >
      <Canvas description={inWords.join(" ") || "No column survives."} draw={draw} />
    </Figure>
  );
}
