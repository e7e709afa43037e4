import { useMemo } from "preact/hooks";
import { mapOf } from "../../engine/slices";
import { subjectOf } from "../../engine/subject";
import type { Block, Recipe, Tensor } from "../../engine/types";
import { BlocksView } from "../../run/views/BlocksView";

/** The recipe's blocks under noise of the right strength, though not the solver's own draw of it. */
function sketch({ shape, snrDb }: Recipe, truth: Block[]): Tensor {
  const [rows, columns, slices] = shape;
  const clean = new Float64Array(rows * columns * slices);
  for (const block of truth) {
    const { data } = mapOf(block);
    clean.forEach((sum, n) => {
      clean[n] = sum + (data[Math.floor(n / slices)] ?? 0) * (block.c[n % slices] ?? 0);
    });
  }
  const power = clean.reduce((sum, entry) => sum + entry * entry) / clean.length;
  // The difference of two uniform draws has the variance 1/6.
  const reach = Math.sqrt(6 * power) / 10 ** (snrDb / 20);
  return { shape, data: clean.map((entry) => entry + reach * (Math.random() - Math.random())) };
}

/** The opening's cube, drawn while the solver is still being downloaded. */
export function Preview({ recipe, truth }: { recipe: Recipe; truth: Block[] }) {
  const subject = useMemo(() => subjectOf(sketch(recipe, truth), truth), [recipe, truth]);
  return (
    <>
      <div class="card deck">
        <div class="transport">
          <progress aria-label="Loading the solver" />
        </div>
        <div class="commentary">
          <p class="headline">Starting the solver…</p>
          <p class="details">It runs in your browser, and is given nothing but the noisy cube.</p>
        </div>
      </div>
      <BlocksView subject={subject} />
    </>
  );
}
