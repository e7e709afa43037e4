import { isSigned, type Palette } from "../../charts/colours";
import { Heatmap } from "../../charts/Heatmap";
import type { Matrix } from "../../engine/slices";

/** Width over height for a picture of this size, within what a page can show. */
export const aspectOf = (rows: number, columns: number): number =>
  Math.min(2.5, Math.max(0.6, columns / rows));

/** A real matrix as one picture, or a complex one as its magnitude beside its phase. */
export function Maps({ name, matrix }: { name: string; matrix: Matrix }) {
  const aspect = aspectOf(matrix.rows, matrix.columns);
  const part = (caption: string, palette: Palette) => (
    <div>
      <Heatmap
        description={caption ? `${name}, ${caption}` : name}
        {...{ matrix, palette, aspect }}
      />
      {caption && <p class="hint">{caption}</p>}
    </div>
  );
  return (
    <div class="maps" style={{ "--aspect": aspect }}>
      {matrix.imag
        ? part("magnitude", "amount")
        : part("", isSigned(matrix.data) ? "signed" : "amount")}
      {matrix.imag && part("phase", "phase")}
    </div>
  );
}
