import { expect, test } from "vitest";
import { writeEntry } from "../../../src/cube/fractions";
import { CALCULATOR } from "../../../src/pages/rank/table";
import { toEntry } from "../../../src/pages/rank/typing/exact";
import { readLiteral } from "../../../src/pages/rank/typing/literal";
import { readCell } from "../../../src/pages/rank/typing/number";
import { resized } from "../../../src/pages/rank/typing/sheet";
import { decode, ignoredParts, linkTo, parseLink } from "../../../src/state/link";

const read = (text: string) => {
  const value = readCell(text);
  return value && toEntry(value);
};

test.each([
  ["", 0, 0],
  [" −3 ", -3, 0],
  ["1/2", 0.5, 0],
  ["-1½", -1.5, 0],
  [".25", 0.25, 0],
  ["1e-30", 1e-30, 0],
  ["0.1", 0.1, 0],
  ["-i", 0, -1],
  ["1.+2.j", 1, 2],
  ["1/2i", 0, 0.5],
  ["(1 - i)/2", 0.5, -0.5],
  ["2/(1+i)", 1, -1],
])("the cell “%s” is %d + %di", (text, re, im) => {
  expect(read(text)).toEqual([re, im]);
});

test.each([
  "1/",
  "1/0",
  "1 2",
  "1,5",
  "x",
  "nan",
  "1e101",
  "1e-999",
  "(1",
  "<b>1</b>",
  "1".repeat(61),
])("the cell “%s” is no number", (text) => expect(read(text)).toBeUndefined());

test.each(["0", "−1/2", "22/7", "i", "−3i/2", "1/2 − i/3", "1.414", "1000000"])(
  "“%s” is written as it is read",
  (text) => expect(writeEntry(read(text) ?? [Number.NaN, 0])).toBe(text),
);

/** Entry (i, j, k) is 1 + 6i + 2j + k. */
const COUNTING = { shape: [2, 3, 2], cells: Array.from({ length: 12 }, (_, n) => `${n + 1}`) };

test.each([
  "T = np.array([[[1, 2], [3, 4], [5, 6]], [[7, 8], [9, 10], [11, 12]]], dtype=np.float64)",
  "[[[ 1  2]\n  [ 3  4]\n  [ 5  6]]\n\n [[ 7  8]\n  [ 9 10]\n  [11 12]]]",
  "np.array([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]).reshape((2, -1, 2))",
  "np.reshape([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], [2, 3, 2])",
  "np.dstack([[[1, 3, 5], [7, 9, 11]], [[2, 4, 6], [8, 10, 12]]])",
  "np.stack(([[1, 3, 5], [7, 9, 11]], [[2, 4, 6], [8, 10, 12]]), axis=-1)",
  "np.stack([[[1, 2], [3, 4], [5, 6]], [[7, 8], [9, 10], [11, 12]]])",
  "cat(3, [1 3 5; 7 9 11], ... \n [2, 4, 6\n 8, 10, 12]); % two slices [of six]",
  "T(:,:,2) = [2 4 6; 8 10 12];\nT(:, :, 1) = [1 3 5; 7 9 11];",
  "ans(:,:,1) =\n\n  1  3  5\n  7  9  11\n\n\nans(:,:,2) =\n\n  2  4  6\n  8  10  12\n",
  "reshape([1 7 3 9 5 11 2 8 4 10 6 12], [2 3 2])",
  "reshape([1 7 3 9 5 11 2 8 4 10 6 12], 2, 3, 2)",
])("%j is read with the last index as the slice", (text) => {
  expect(readLiteral(text)).toEqual(COUNTING);
});

test("a matrix is one slice, signs bind as each language has them, and a bad entry keeps its cell", () => {
  expect(readLiteral("[1 -2; 1 - 2i oops]")).toEqual({
    shape: [2, 2, 1],
    cells: ["1", "-2", "1-2i", "oops"],
  });
  expect(readLiteral("[[1. +2.j 0.5-1.j]]")).toEqual({
    shape: [1, 2, 1],
    cells: ["1.+2.j", "0.5-1.j"],
  });
});

test.each([
  ["[[1, 2], [3]]", "not all of one length"],
  ["[[1, 2], [3, 4]", "brackets do not match"],
  ["[[[[1]]]]", "more than three axes"],
  ["[".repeat(50_000), "more than three axes"],
  ["hello", "No numbers"],
  ["[1 2 3 4 5 6 7 8 9 10]", "at most 9"],
  ["reshape([1 2 3], 2, 2, 1)", "do not fill"],
  ["cat(1, [1], [2])", "cat(3"],
  ["T(:,:,2) = [1]", "counting from 1"],
])("a faulty literal is named: %#", (text, fault) => {
  expect(readLiteral(text)).toContain(fault);
});

test("cells keep their places when the size changes", () => {
  const { cells } = resized({ shape: [2, 2, 1], cells: ["a", "b", "c", "d"] }, [1, 2, 2]);
  expect(cells).toEqual(["a", "0", "b", "0"]);
});

test("a link carries cells as they were typed, whatever they hold", () => {
  const tensor = {
    shape: [1, 2, 2] as [number, number, number],
    cells: ["1,5", "%2C &#?", "", "1 + i"],
  };
  expect(
    decode(CALCULATOR, parseLink(linkTo("rank", CALCULATOR, { tensor })).params).tensor,
  ).toEqual(tensor);
});

test.each(["2x2x2,1,2", "0x1x1", "10x1x1,1,1,1,1,1,1,1,1,1,1", "1x1,1", ""])(
  "tensor=%s is reported as a damaged link",
  (tensor) => expect(ignoredParts(CALCULATOR, { tensor })).toHaveLength(1),
);
