import { expect, test } from "vitest";
import { picture, pictureOf } from "../../src/engine/pictures";
import { mapOf, sliceOf } from "../../src/engine/slices";
import type { Block, Model } from "../../src/engine/types";

const of = (...values: number[]) => Float64Array.from(values);
const rounded = (values: ArrayLike<number> = []) =>
  Array.from(values, (x) => Number(x.toFixed(9)) + 0);
const BLOCK: Block = { rank: 2, a: of(1, 2, 3, 4), b: of(1, 0, 0, 1, 1, 1), c: of(2, -1) };

test("a map is A times the transpose of B", () => {
  expect(mapOf(BLOCK)).toMatchObject({ rows: 2, columns: 3, data: of(1, 2, 3, 3, 4, 7) });
});

test("a large slice is sampled evenly", () => {
  const data = Float64Array.from({ length: 16 }, (_, n) => n);
  expect(sliceOf({ shape: [4, 2, 2], data }, 1, 2).data).toEqual(of(1, 3, 9, 11));
});

test("blocks that differ only by a phase look the same", () => {
  const truth = {
    rank: 1,
    a: of(1),
    aImag: of(2),
    b: of(3),
    bImag: of(1),
    c: of(1, 0),
    cImag: of(0, 2),
  };
  // A times i and c times −i.
  const turned = { ...truth, a: of(-2), aImag: of(1), c: of(0, 2), cImag: of(-1, 0) };
  const { map, profile } = pictureOf(turned, truth);
  expect([map.data, map.imag, profile.data, profile.imag].map((part) => rounded(part))).toEqual([
    [1],
    [7],
    [1, 0],
    [0, 2],
  ]);
});

test("a row that was never observed is left blank", () => {
  const model: Model = { shape: [2, 3, 2], blocks: [BLOCK], unobserved: [[0], [], []] };
  expect(rounded(picture(model, []).pictures[0].map.data)).toEqual([NaN, NaN, NaN, 3, 4, 7]);
});
