import { max } from "d3-array";
import { write } from "../../charts/axes";
import { Canvas, type Surface } from "../../charts/Canvas";
import { paint } from "../../charts/colours";
import { drawImage } from "../../charts/Heatmap";
import { mapOf, sliceOf } from "../../engine/slices";
import type { Block, Tensor } from "../../engine/types";
import { formatNumber } from "../../text/format";
import { scaled } from "../shared/algebra";
import { SIDE } from "./study";

interface SumProps {
  description: string;
  tensor: Tensor;
  terms: Block[];
  left: Tensor;
}

/** The tensor as an equation: a row for each slice, and a column for each term. */
export function Sum({ description, tensor, terms, left }: SumProps) {
  const slices = tensor.shape[2];
  const reach = 0.7 * (max(tensor.data, Math.abs) ?? 1);
  const columns = [
    { name: "data", slice: (k: number) => sliceOf(tensor, k).data },
    ...terms.map((term, r) => ({
      name: `term ${r + 1}`,
      slice: (k: number) => scaled(mapOf(term).data, term.c[k] ?? 0),
    })),
    { name: "left over", slice: (k: number) => sliceOf(left, k).data },
  ];

  function draw(surface: Surface) {
    const { context, width, height, theme } = surface;
    const { em } = theme;
    const top = 1.5 * em;
    const pitchY = (height - top) / slices;
    const pitchX = Math.min(1.5 * pitchY, (width - 1.4 * em) / columns.length);
    const side = Math.min(0.9 * pitchY, pitchX - 0.9 * em);
    const margin = (width - pitchX * columns.length) / 2 + 0.7 * em;
    const [gap, roomy] = [(pitchX - side) / 2, pitchX > 4 * em];

    columns.forEach(({ name, slice }, place) => {
      const x = margin + place * pitchX + gap;
      const label = roomy ? name : name.replace(/term | over/, "");
      write(surface, label, [x + side / 2, 0.6 * em], "center", theme.ink);
      for (let k = 0; k < slices; k++) {
        const y = top + k * pitchY;
        context.save();
        context.translate(x, y);
        const image = new ImageData(paint(slice(k), "signed", [-reach, reach]), SIDE, SIDE);
        drawImage({ ...surface, width: side, height: side }, image);
        context.restore();
        if (place > 0) write(surface, place === 1 ? "=" : "+", [x - gap, y + side / 2]);
      }
    });
    context.rotate(-Math.PI / 2);
    for (let k = 0; k < slices; k++) {
      write(surface, `slice ${k + 1}`, [-(top + k * pitchY + side / 2), margin + gap - 0.8 * em]);
    }

    return (x: number, y: number) => {
      const [place, k] = [Math.floor((x - margin) / pitchX), Math.floor((y - top) / pitchY)];
      const i = Math.floor((SIDE * (y - top - k * pitchY)) / side);
      const j = Math.floor((SIDE * (x - margin - place * pitchX - gap)) / side);
      const column = columns[place];
      if (!column || k < 0 || k >= slices || i >= SIDE || j < 0 || j >= SIDE) return undefined;
      const entry = Number(column.slice(k)[i * SIDE + j]?.toFixed(3));
      return `${column.name}, slice ${k + 1}\nrow ${i + 1}, column ${j + 1}: ${formatNumber(entry)}`;
    };
  }

  return <Canvas description={description} draw={draw} />;
}
