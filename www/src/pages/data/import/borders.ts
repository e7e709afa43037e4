// The borders of a table's data, as the user moves them.
import { range } from "d3-array";
import type { Reading } from "../../../engine/types";

/** The first cell of the data, or the last. */
export type Corner = 0 | 1;

export interface Place {
  line: number;
  column: number;
}

export function cornerOf({ rows, columns }: Reading, corner: Corner): Place | undefined {
  return rows && columns && { line: rows[corner], column: columns[corner] };
}

/** A range with one end moved, but never past the other. */
function moved([first, last]: [number, number], corner: Corner, to: number): [number, number] {
  return corner === 0 ? [Math.min(to, last), last] : [first, Math.max(to, first)];
}

export function withCorner(shown: Reading, corner: Corner, { line, column }: Place): Reading {
  const { rows, columns } = shown;
  if (!rows || !columns) return shown;
  return { ...shown, rows: moved(rows, corner, line), columns: moved(columns, corner, column) };
}

/**
 * What to add to the user's choices when a corner moves. A border that stays is left to be found, since it may
 * lie elsewhere in the other files of a stack. Columns that leave the data at its left become labels.
 */
export function cornerMoved(shown: Reading, corner: Corner, place: Place): Reading {
  const next = withCorner(shown, corner, place);
  const change: Reading = {};
  if (String(next.rows) !== String(shown.rows)) change.rows = next.rows;
  if (String(next.columns) !== String(shown.columns)) change.columns = next.columns;
  const [before = 1, after = 1] = [shown.columns?.[0], next.columns?.[0]];
  if (after !== before && shown.form !== "long") {
    const kept = shown.labelColumns?.filter((column) => column < after || column > before) ?? [];
    change.labelColumns = [...new Set([...kept, ...range(before, after)])].sort((a, b) => a - b);
  }
  // Headings that the data now covers are found anew.
  if (change.rows && (shown.headingRow ?? 0) >= change.rows[0]) change.headingRow = undefined;
  return change;
}
