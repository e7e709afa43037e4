// What is typed in the import step. Everything is counted from 1.
import { type Field, numberIn, wholes } from "../../../state/fields";

/** The first and the last of `length` things to keep. */
export function span(label: string, length: number): Field<[number, number]> {
  return {
    label,
    initial: [1, length],
    widget: { kind: "text" },
    allowed: `a range within 1 to ${length}`,
    parse(text) {
      const ends = text.trim().split(/\s*(?:to|[-–:,\s])\s*/);
      const [first, last = 0] = [ends[0], ends.at(-1)].map((end = "") =>
        numberIn({ min: 1, max: length }, end, true),
      );
      return first && first <= last && ends.length <= 2 ? [first, last] : undefined;
    },
    format: (ends) => ends.join(" to "),
  };
}

/** Up to `most` of `length` things, or "none". */
export function some(label: string, length: number, most = length): Field<number[]> {
  const list = wholes({ label, initial: [], min: 1, max: length, count: { min: 0, max: most } });
  return {
    ...list,
    allowed: `“none”, or ${most === 1 ? "a number" : "numbers"} from 1 to ${length}`,
    parse: (text) => list.parse(text.replace(/^\s*(none|0)\s*$/i, "")),
    format: (numbers) => list.format(numbers) || "none",
  };
}

export const MISSING: Field<string[]> = {
  label: "Missing",
  initial: [],
  hint: "Cells to take as missing, such as n.d.; -999",
  widget: { kind: "text" },
  allowed: "cells with semicolons between them",
  parse: (text) => text.split(";").flatMap((cell) => cell.trim() || []),
  format: (cells) => cells.join("; "),
};
