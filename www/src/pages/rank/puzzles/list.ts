import { COMPLEX_PRODUCT, polynomialProduct, tabulated, W } from "../../../cube/famous";
import type { NumberField } from "../../../engine/rank";
import { type Sheet, sheetOf } from "../typing/sheet";

export interface Puzzle {
  title: string;
  tensor: Sheet;
  field: NumberField;
  /** What the student is told before starting. */
  task?: string;
  hint: string;
}

/** Easiest first. The keys are in shared links, so they never change. */
export const PUZZLES: Readonly<Record<string, Puzzle>> = {
  one: {
    title: "One term",
    tensor: sheetOf(tabulated([2, 2, 2], (i, j, k) => (1 + i) * (1 + 2 * j) * (1 - 2 * k))),
    field: "real",
    task: "a runs down the rows, b runs across the columns, and c runs through the slices.",
    hint: "Copy the first column of slice 1 into a, and its first row into b. Then c says how many times that picture is in each slice.",
  },
  corners: {
    title: "Two corners",
    tensor: sheetOf(tabulated([2, 2, 2], (i, j, k) => (i === j && j === k ? 2 + i : 0))),
    field: "real",
    task: "No single term makes both corners and nothing else.",
    hint: "If a, b and c each have just one entry that is not 0, the term is a single cell.",
  },
  bump: {
    title: "A bump",
    tensor: sheetOf(tabulated([3, 3, 2], (i, j, k) => 1 + k + (i > 0 && j > 0 && k === 0 ? 3 : 0))),
    field: "real",
    task: "Terms may overlap.",
    hint: "Begin with a term that makes all of slice 2 and is flat in slice 1 too. Then look at what is left.",
  },
  w: {
    title: "W",
    tensor: sheetOf(W),
    field: "real",
    task: "Each slice has matrix rank at most 2, and yet the tensor needs more terms than that.",
    hint: "Nothing clever helps here: give each 1 a term of its own.",
  },
  halves: {
    title: "Sum and difference",
    tensor: sheetOf(tabulated([2, 2, 2], (i, j, k) => Number((i ^ j) === k))),
    field: "real",
    task: "A term for each 1 takes four. Terms that cancel in places take fewer.",
    hint: "Try a = b = (1, 1) in one term, and a = b = (1, −1) in another. You will need halves.",
  },
  imaginary: {
    title: "With the help of i",
    tensor: sheetOf(COMPLEX_PRODUCT),
    field: "complex",
    task: "This tensor multiplies complex numbers. It differs from the last by one sign.",
    hint: "Do as in the last puzzle, with (1, i) and (1, −i). Each c then holds 1/2 and ±i/2.",
  },
  gauss: {
    title: "Without i",
    tensor: sheetOf(COMPLEX_PRODUCT),
    field: "real",
    task: "The same tensor again. A solution multiplies complex numbers with fewer than four real products.",
    hint: "Take a = b = (1, 1) for slice 2. Two more terms, at the corners it overfills, can mend it and make slice 1 as well.",
  },
  karatsuba: {
    title: "Karatsuba",
    tensor: sheetOf(polynomialProduct(2)),
    field: "real",
    task: "This tensor multiplies x₀\u00a0+\u00a0x₁t by y₀\u00a0+\u00a0y₁t. A solution is how computers multiply long numbers.",
    hint: "x₀y₁ + x₁y₀ = (x₀ + x₁)(y₀ + y₁) − x₀y₀ − x₁y₁, and you need the last two products anyway.",
  },
};
