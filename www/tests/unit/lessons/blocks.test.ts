import { expect, test } from "vitest";
import { mapOf, sliceOf } from "../../../src/engine/slices";
import { DIAGONAL, RECTANGLE, study, TABLE } from "../../../src/lessons/blocks/study";
import { singleSlice } from "../../../src/lessons/shared/algebra";
import {
  BLANK,
  blocksOf,
  CROSS,
  drawingOf,
  matrixOf,
  NOTES,
  SLICES,
  SMILE,
} from "../../../src/lessons/shared/drawings";
import { exactRank, factored } from "../../../src/lessons/shared/factored";
import { answerAt } from "./course";
import { settingsOf, solver } from "./solver";

const ranksOf = (...drawings: string[]) => blocksOf(...drawings).map(({ rank }) => rank);
const opening = await study(solver, settingsOf(TABLE));

test("elimination rebuilds any drawing, from as many layers as the SVD finds", async () => {
  for (const modulus of [2, 3, 5, 7, 11, 13, 17]) {
    const matrix = matrixOf(
      drawingOf((i, j) => (i * i + 3 * i * j + j ** 3) % modulus < modulus / 2),
    );
    const block = factored(matrix);
    const [values] = await solver.singularValues(singleSlice(matrix));
    expect(block.rank).toBe(values.filter((value) => value > 1e-9).length);
    expect(Array.from(mapOf(block).data)).toEqual(
      Array.from(matrix.data, (x) => expect.closeTo(x, 9)),
    );
  }
});

test("the pictures have ranks 2, 3 and 4, and the cross has 80 pixels", () => {
  expect(ranksOf(CROSS, SMILE, NOTES)).toEqual([2, 3, 4]);
  expect(CROSS.replaceAll("0", "")).toHaveLength(80);
});

test("a filled rectangle has rank 1, and a diagonal of six pixels rank 6", () => {
  expect(ranksOf(RECTANGLE, DIAGONAL)).toEqual([1, 6]);
  expect(answerAt("blocks/ink")).toBe("The line");
});

test("every blend has a higher rank than any of the pictures", () => {
  for (let k = 0; k < SLICES; k++) expect(exactRank(sliceOf(opening.clean, k))).toBeGreaterThan(4);
  expect(answerAt("blocks/blends")).toBe("More than 4");
});

test("the three pictures come back from their blends, with their ranks", () => {
  expect(opening.found.map(({ pad, rank }) => `${pad}: ${rank}`)).toEqual(["0: 2", "1: 3", "2: 4"]);
  expect(opening.recovered).toBe(true);
});

test("two equal pictures are one block, and are not called recovered", async () => {
  const { found, recovered } = await study(solver, settingsOf(TABLE, { second: CROSS }));
  expect(found.length).toBe(answerAt("blocks/twins"));
  expect(recovered).toBe(false);
});

test("blank pictures give no blocks", async () => {
  const blank = settingsOf(TABLE, { first: BLANK, second: BLANK, third: BLANK });
  expect((await study(solver, blank)).found).toEqual([]);
});

test("a drawing survives a link, and damaged digits are refused", () => {
  const { parse, format } = TABLE.first;
  for (const drawing of [BLANK, CROSS]) expect(parse(format(drawing))).toBe(drawing);
  for (const text of ["", "ff", "g".repeat(64)]) expect(parse(text)).toBeUndefined();
});
