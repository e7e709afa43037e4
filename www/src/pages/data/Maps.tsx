import type { Palette } from "../../charts/colours";
import { MapChart } from "../../charts/MapChart";
import type { Matrix } from "../../engine/slices";
import { type Modes, plainModes, rulerOf } from "./modes";

/** Width over height for a picture of this size, within what a page can show. */
export const aspectOf = (rows: number, columns: number): number =>
  Math.min(2.5, Math.max(0.6, columns / rows));

interface MapsProps {
  name: string;
  matrix: Matrix;
  modes?: Modes;
  /** For a real matrix. By default the one that suits its values. */
  palette?: Palette;
}

/** A real matrix as one heat map, or a complex one as its magnitude beside its phase. */
export function Maps({ name, matrix, modes, palette: ofReal }: MapsProps) {
  const [down, across] = modes ?? plainModes([matrix.rows, matrix.columns, 1]);
  const [rows, columns] = [rulerOf(down), rulerOf(across)];
  // Only an image has a shape of its own to keep.
  const isImage = [down, across].every(({ labels, wavelengths }) => !labels && !wavelengths);
  const aspect = isImage ? aspectOf(rows.count, columns.count) : undefined;
  const part = (label: string, palette?: Palette) => (
    <MapChart
      description={matrix.imag ? `${name}, ${label}` : name}
      {...{ matrix, rows, columns, label, palette, aspect }}
    />
  );
  return (
    <div class="maps">
      {matrix.imag ? part("magnitude", "amount") : part("value", ofReal)}
      {matrix.imag && part("phase", "phase")}
    </div>
  );
}
