// The Rank lab's links. docs/rank.md describes them, and tests/fixtures/rank-links-v1.json holds one of each.
import { polynomialProduct } from "../../cube/famous";
import type { NumberField } from "../../engine/rank";
import type { Shape } from "../../engine/types";
import { choice, type Field, seed, toggle } from "../../state/fields";
import { LONGEST_CELL } from "./typing/number";
import { LONGEST_SIDE, type Sheet, sheetOf } from "./typing/sheet";

/** No tensor that the solver can search needs more terms than this. */
export const MOST_TERMS = 32;

/** Commas part the cells, so one that was typed into a cell is escaped. */
const joinCells = (cells: readonly string[]): string =>
  cells.map((cell) => cell.replace(/[%,]/g, encodeURIComponent)).join(",");

function splitCells(text: string, most: number): string[] | undefined {
  const cells = text
    .split(",", most + 1)
    .map((cell) => cell.replace(/%25|%2C/g, decodeURIComponent));
  // A pasted cell is cut one character past the limit, so that it is still seen to be too long.
  return cells.length <= most && cells.every((cell) => cell.length <= LONGEST_CELL + 1)
    ? cells
    : undefined;
}

const tensor: Field<Sheet> = {
  label: "Tensor",
  initial: sheetOf(polynomialProduct(2)),
  widget: { kind: "text" },
  allowed: `a size such as 2x2x2, with sides from 1 to ${LONGEST_SIDE}, and then that many entries`,
  parse(text) {
    const [size = "", ...cells] = splitCells(text, LONGEST_SIDE ** 3 + 1) ?? [];
    const [rows = 0, columns = 0, slices = 0] = /^\d+x\d+x\d+$/.test(size)
      ? size.split("x").map(Number)
      : [];
    const shape: Shape = [rows, columns, slices];
    const fits = shape.every((side) => side >= 1 && side <= LONGEST_SIDE);
    return fits && cells.length === rows * columns * slices ? { shape, cells } : undefined;
  },
  format: ({ shape, cells }) => `${shape.join("x")},${joinCells(cells)}`,
};

const field = choice<NumberField>({
  label: "Numbers",
  initial: "real",
  options: { real: "Real", complex: "Complex" },
});

export const LONGEST_WORDS = 300;

const words = (label: string): Field<string> => ({
  label,
  initial: "",
  widget: { kind: "text" },
  allowed: `at most ${LONGEST_WORDS} characters`,
  parse: (text) => (text.length <= LONGEST_WORDS ? text : undefined),
  format: String,
});

const terms: Field<readonly string[]> = {
  label: "Terms",
  initial: [""],
  widget: { kind: "text" },
  allowed: `the entries of at most ${MOST_TERMS} terms`,
  parse: (text) => splitCells(text, MOST_TERMS * 3 * LONGEST_SIDE),
  format: joinCells,
};

export const CALCULATOR = { tensor, field, seed: seed("Search seed", 0) };

/** A student's work on a puzzle. `terms` lists the entries of a, b and c, for one term after another. */
export const ATTEMPT = {
  terms,
  solution: toggle({ label: "Show the solver's terms", initial: false }),
};

/** A puzzle that a lecturer has set. */
export const SET_PUZZLE = { tensor, field, title: words("Title"), hint: words("Hint") };
