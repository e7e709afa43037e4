// Checks a student's terms in exact fractions.
import { range } from "d3-array";
import { byMode, type Triple } from "../../../cube/view";
import type { NumberField, TensorRank } from "../../../engine/rank";
import type { Block, Shape } from "../../../engine/types";
import { counted } from "../../../text/format";
import { MOST_TERMS } from "../table";
import { type Exact, isZero, negated, plus, product, toEntry, ZERO } from "../typing/exact";
import { readCell } from "../typing/number";
import { indicesOf, splitEntries } from "../typing/sheet";

/** The cells of a, b and c. */
export type TypedTerm = Triple<readonly string[]>;

/** Cuts a link's list of cells into whole terms. */
export function termsOf(cells: readonly string[], shape: Shape): TypedTerm[] {
  const width = shape[0] + shape[1] + shape[2];
  const starts = [0, shape[0], shape[0] + shape[1]] as const;
  return range(Math.min(MOST_TERMS, Math.ceil(cells.length / width))).map((term) =>
    byMode((mode) => range(shape[mode]).map((n) => cells[term * width + starts[mode] + n] ?? "")),
  );
}

/** Undefined for a cell that is no number of this field. */
export function readIn(field: NumberField, text: string): Exact | undefined {
  const value = readCell(text);
  return field === "real" && value?.im ? undefined : value;
}

const sizeOf = (values: readonly Exact[]): number => Math.hypot(...values.flatMap(toEntry));

export interface Check {
  /** Each term, with a bad cell taken as 0, and the size of the remainder after it as a share of the tensor's. */
  terms: { block: Block; shareLeft: number }[];
  remainder: Exact[];
  /** The terms that are not zero. */
  used: number;
  hasBadCell: boolean;
}

function blockOf(vectors: Triple<Exact[]>): Block {
  const [a, b, c] = byMode((mode) => splitEntries(vectors[mode].map(toEntry)));
  return { rank: 1, a: a.data, b: b.data, c: c.data, aImag: a.imag, bImag: b.imag, cImag: c.imag };
}

export function check(
  shape: Shape,
  target: Exact[],
  field: NumberField,
  typed: readonly TypedTerm[],
): Check {
  const read = typed.map((term) =>
    byMode((mode) => term[mode].map((text) => readIn(field, text) ?? ZERO)),
  );
  let remainder = target;
  const terms = read.map((vectors) => {
    const [a, b, c] = vectors;
    remainder = indicesOf(shape).map(([i, j, k], place) => {
      const entry = product(product(a[i] ?? ZERO, b[j] ?? ZERO), c[k] ?? ZERO);
      return plus(remainder[place] ?? ZERO, negated(entry));
    });
    return { block: blockOf(vectors), shareLeft: sizeOf(remainder) / (sizeOf(target) || 1) };
  });
  return {
    terms,
    remainder,
    used: read.filter((vectors) => !vectors.some((vector) => vector.every(isZero))).length,
    hasBadCell: typed.flat(2).some((text) => !readIn(field, text)),
  };
}

/** `solver` is undefined until its search has ended. */
export function judge(
  { remainder, used, hasBadCell }: Check,
  solver?: TensorRank,
): { isSolved: boolean; words: string } {
  const unsolved = (words: string) => ({ isSolved: false, words });
  const left = remainder.filter((entry) => !isZero(entry)).length;
  if (hasBadCell) return unsolved("Waiting for the marked cell.");
  const goal = solver
    ? `The solver needs ${counted(solver.upper, "term")}.`
    : "The solver is still at work.";
  if (left > 0)
    return unsolved(`${left} ${left === 1 ? "entry is" : "entries are"} left to clear. ${goal}`);
  const exact = `with ${counted(used, "term")}`;
  if (!solver) return unsolved(`Exact, ${exact}. ${goal}`);
  if (used > solver.upper)
    return unsolved(`Exact, ${exact}. But the solver needs only ${solver.upper}.`);
  const how =
    used < solver.upper ? `fewer than the solver's ${solver.upper}` : "as few as the solver";
  const proof = used === solver.lower ? `No sum is shorter, so R = ${used}.` : "";
  return { isSolved: true, words: `Solved ${exact}, ${how}. ${proof}`.trim() };
}
