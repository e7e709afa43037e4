// Reads a pasted NumPy or MATLAB array, as it is written in code or as it is printed.
// In both languages the last index picks the slice.
import type { Shape } from "../../../engine/types";
import { LONGEST_CELL } from "./number";
import { indicesOf, LONGEST_SIDE, placeOf, type Sheet } from "./sheet";

/** A number's text, or a list of them. */
type Nested = string | Nested[];

/** The largest sheet, with every cell at its longest, and as much again for spaces. */
const LONGEST_TEXT = 2 * LONGEST_SIDE ** 3 * LONGEST_CELL;

const EXAMPLES = "np.array([[[1, 0], [0, 1]], [[0, 1], [0, 0]]]) or cat(3, [1 0; 0 1], [0 1; 0 0])";

/** A sign with space on both sides joins two numbers. NumPy also prints "1. +2.j", where MATLAB sees two. */
function splitRow(row: string): string[] {
  const joined = row
    .replace(/\s+([+\-*/])\s+/g, "$1")
    .replace(/([\d.])\s+(?=[+-][\d.e+-]+j)/g, "$1");
  return joined.split(/[\s,]+/).filter(Boolean);
}

const splitRows = (matrix: string): string[][] =>
  matrix
    .split(/[;\n]/)
    .map(splitRow)
    .filter((row) => row.length > 0);

/** The outermost brackets, as lists. In MATLAB's, a semicolon or a new line starts a row. */
function bracketed(text: string, isMatlab: boolean): Nested[] {
  const open: Nested[][] = [[]];
  for (const [, inside, bracket] of text.matchAll(/\[([^[\]]*)\]|([[\]])/g)) {
    if (bracket === "[") {
      if (open.push([]) > 4) throw new Error("This array has more than three axes.");
      continue;
    }
    const rows = splitRows(inside ?? "");
    const list = bracket ? open.pop() : isMatlab ? rows : rows.flat();
    if (!list || open.length === 0) break;
    open.at(-1)?.push(list);
  }
  if (open.length !== 1) throw new Error("The brackets do not match.");
  return open[0] ?? [];
}

function shapeOf(list: Nested): number[] {
  if (typeof list === "string") return [];
  const [first = [], ...others] = list.map(shapeOf);
  if (others.some((shape) => `${shape}` !== `${first}`)) {
    throw new Error("The rows or slices are not all of one length.");
  }
  return [list.length, ...first];
}

const leaves = (list: Nested): string[] =>
  typeof list === "string" ? [list] : list.flatMap(leaves);

/** `order` lists the axes from the one that the cells run through slowest. */
function arranged(cells: string[], lengths: number[], order: readonly number[] = [0, 1, 2]): Sheet {
  if (lengths.length > 3) throw new Error("This array has more than three axes.");
  if (cells.length === 0)
    throw new Error(`No numbers were found. Paste an array such as ${EXAMPLES}.`);
  const [rows = 1, columns = 1, slices = 1] = lengths;
  const shape: Shape = [rows, columns, slices];
  if (rows * columns * slices !== cells.length) {
    throw new Error(`${cells.length} numbers do not fill the shape ${shape.join("×")}.`);
  }
  if (Math.max(...shape) > LONGEST_SIDE) {
    throw new Error(
      `This array is ${shape.join("×")}, and the lab takes sides of at most ${LONGEST_SIDE}. ` +
        "The command “blockterm rank” takes larger ones.",
    );
  }
  const reordered = (triple: readonly number[]) => order.map((axis) => triple[axis]) as Shape;
  return {
    shape,
    cells: indicesOf(shape).map((at) => cells[placeOf(reordered(shape), reordered(at))] ?? ""),
  };
}

/** Matrices, joined along a new axis. */
function stacked(matrices: Nested[], axis: number): Sheet {
  const [count = 0, ...lengths] = shapeOf(matrices);
  const across = [0, 1, 2].filter((other) => other !== axis);
  if (lengths.length === 1) lengths.unshift(1);
  return arranged(leaves(matrices), lengths.toSpliced(axis, 0, count), [axis, ...across]);
}

const wholeNumbers = (text: string): number[] => (text.match(/-?\d+/g) ?? []).map(Number);

/** "T(:,:,1) = …" for each slice, with brackets as in code or without as printed. */
function assignedSlices(text: string): Sheet | undefined {
  const [, ...parts] = text.split(/\w*\(\s*:\s*,\s*:\s*,\s*(\d+)\s*\)\s*=/);
  if (parts.length === 0) return undefined;
  const slices = parts.flatMap((part, n) => (n % 2 === 1 ? { k: Number(parts[n - 1]), part } : []));
  slices.sort((x, y) => x.k - y.k);
  if (slices.some(({ k }, n) => k !== n + 1))
    throw new Error("Give each slice once, counting from 1.");
  return stacked(
    slices.map(({ part }) => bracketed(part, true)[0] ?? splitRows(part)),
    2,
  );
}

/** NumPy's reshape fills the last axis first, and MATLAB's the first. */
function reshaped(text: string): Sheet | undefined {
  if (!text.includes("reshape")) return undefined;
  const method = text.match(/\.reshape\s*\(([^[\]]*|\s*\[[^[\]]*\][^[\]]*)$/);
  const end = method?.index ?? text.search(/\]\s*,[^[\]]*(\[[^[\]]*\])?[^[\]]*$/) + 1;
  const isMatlab = !text.includes(".reshape");
  const [source = []] = bracketed(text.slice(0, end), isMatlab);
  const isByColumn = isMatlab || /order\s*=\s*.F/.test(text);
  if (isByColumn && shapeOf(source).filter((length) => length > 1).length > 1) {
    throw new Error("Give reshape its numbers as one flat list.");
  }
  const cells = leaves(source);
  const lengths = wholeNumbers(text.slice(end));
  const known = lengths.reduce((size, length) => size * Math.abs(length), 1);
  const filled = lengths.map((length) =>
    length === -1 ? Math.ceil(cells.length / known) : length,
  );
  return arranged(cells, filled, isByColumn ? [2, 1, 0] : [0, 1, 2]);
}

function read(text: string): Sheet {
  const special = assignedSlices(text) ?? reshaped(text);
  if (special) return special;
  if (/\bcat\s*\(/.test(text)) {
    if (!/\bcat\s*\(\s*3\s*,/.test(text)) throw new Error("Join the slices with cat(3, …).");
    return stacked(bracketed(text, true), 2);
  }
  const lists = bracketed(text, !/\[[^\]]*\[/.test(text));
  if (/\b(dstack|stack)\s*\(/.test(text)) {
    const axis = text.includes("dstack") ? 2 : Number(text.match(/(-?\d)\s*\)\s*$/)?.[1] ?? 0);
    return stacked(lists.length === 1 ? [lists[0] ?? []].flat() : lists, (axis + 3) % 3);
  }
  if (lists.length > 1)
    throw new Error(`Several arrays were found. Paste one, such as ${EXAMPLES}.`);
  const [list = []] = lists;
  return arranged(leaves(list), shapeOf(list));
}

export const isLiteral = (text: string): boolean => /\[|\(\s*:/.test(text);

/** The sheet, or a sentence on what is wrong. An entry that is no number stays in its cell, to be mended there. */
export function readLiteral(text: string): Sheet | string {
  if (text.length > LONGEST_TEXT)
    return `This is too long: the lab takes sides of at most ${LONGEST_SIDE}.`;
  try {
    const { shape, cells } = read(text.replace(/[#%].*/g, "").replace(/\.\.\.\s*\n/g, " "));
    return { shape, cells: cells.map((cell) => cell.slice(0, LONGEST_CELL + 1)) };
  } catch (error) {
    if (error instanceof Error) return error.message;
    throw error;
  }
}
