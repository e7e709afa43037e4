import { range } from "d3-array";
import { expect, test } from "vitest";
import { ticksOf } from "../../src/charts/ruler";
import { spoil } from "../../src/engine/faults";
import { cut, type Omissions, omit, reordered, summarise } from "../../src/engine/residual";
import type { Fit, Shape, Tensor } from "../../src/engine/types";
import { DECOMPOSE, decomposing, keepingNonnegative } from "../../src/pages/data/decompose/table";
import { matchKnown } from "../../src/pages/data/known";
import { vectorOf } from "../../src/pages/data/result/factors";
import { decode } from "../../src/state/link";

function tensorOf(shape: Shape, entry: (i: number, j: number, k: number) => number): Tensor {
  const [rows, columns, slices] = shape;
  const data = range(rows).flatMap((i) =>
    range(columns).flatMap((j) => range(slices).map((k) => entry(i, j, k))),
  );
  return { shape, data: Float64Array.from(data) };
}

const wobble = (i: number, j: number, k: number) => Math.sin(1000 * (i + 17 * j + 291 * k + 1));

test("a noisy slice stands out in any units, and what the solver set aside is crossed", () => {
  for (const unit of [1, 1e-200, 1e200]) {
    const errors = tensorOf([12, 10, 8], (i, j, k) =>
      i === 2 && j === 3 && k === 1 ? 8 * unit : unit * wobble(i, j, k) * (k === 6 ? 3 : 1),
    );
    const fit = { noise: { outliers: Uint32Array.of((2 * 10 + 3) * 8 + 1) } } as Fit;
    const { profiles, outliers } = summarise(errors, errors.data, fit);
    expect(profiles.map(({ outlying }) => outlying)).toEqual([[], [], [6]]);
    const { matrix, crosses } = cut(errors, outliers, 1, 3);
    expect(crosses).toEqual([[2, 1]]);
    expect(matrix.data[2 * 8 + 1]).toBe(8 * unit);
  }
});

test("rounding is never marked, and a slice that was not observed has no residual", () => {
  const errors = tensorOf([3, 3, 4], (i, j, k) => (k === 3 ? Number.NaN : i + j + k ? 0 : 1e-15));
  const { profiles, outliers } = summarise(
    tensorOf([3, 3, 4], () => 1),
    errors.data,
    {} as Fit,
  );
  expect([profiles[2].outlying, outliers.length, profiles[2].sizes[3]]).toEqual([
    [],
    0,
    Number.NaN,
  ]);
});

test("what is left out follows its entries when c moves to another axis", () => {
  const name = (i: number, j: number, k: number) => 100 * i + 10 * j + k;
  const omissions: Omissions = { slices: [[1], [], []], entries: Uint32Array.of(7) };
  const kept = ({ data }: Tensor) => data.filter((value) => !Number.isNaN(value)).sort();
  const before = omit(tensorOf([2, 3, 4], name), omissions);
  const turned = tensorOf([3, 4, 2], (j, k, i) => name(i, j, k));
  expect(kept(before)).toHaveLength(11);
  expect(kept(omit(turned, reordered(omissions, [2, 3, 4], [1, 2, 0])))).toEqual(kept(before));
});

test("each compound gets its own block, whatever the sign, and a missing sample counts for nothing", () => {
  const [first, second, third] = matchKnown({ x: [1, 0, 2], y: [0, 1, 1], z: [1, 0, 1] }, [
    [0, -3, -3],
    [0.5, Number.NaN, 1],
  ]);
  expect(first.found).toMatchObject({ block: 1, cosine: 1, amounts: [1, Number.NaN, 2] });
  expect(second.found?.block).toBe(0);
  expect(second.found?.amounts[1]).toBe(1);
  expect(third.found).toBeUndefined();
});

test("three curves are turned upwards without changing their product", () => {
  const of = (...values: number[]) => Float64Array.from(values);
  const block = { rank: 1, a: of(2, 4), b: of(-1), c: of(0.6, 0.8) };
  const fit = { shape: [2, 1, 2], unobserved: [[], [], [1]] } as unknown as Fit;
  const vectors = ([0, 1, 2] as const).map((mode) => vectorOf(block, fit, mode).data);
  expect(vectors).toEqual([of(-2, -4), of(1), of(0.6, Number.NaN)]);
});

test("non-negativity on all three factors is the released key, and on fewer it names them", () => {
  const values = decode(DECOMPOSE, { nonnegativec: "1" });
  expect(decomposing(values)).toMatchObject({ nonnegative: false, nonnegativeFactors: ["c"] });
  const all = decomposing({ ...values, ...keepingNonnegative(["a", "b", "c"]) });
  expect([all.nonnegative, all.nonnegativeFactors]).toEqual([true, undefined]);
});

test("a heat map's ticks stand at round wavelengths, even where those fall", () => {
  const ticks = ticksOf({ label: "", count: 201, at: (index) => 453 - index }, 6);
  expect(ticks.map(({ index, text }) => [453 - index, text])).toEqual(
    [450, 400, 350, 300].map((nm) => [nm, String(nm)]),
  );
});

test("a stripe holds down its whole column, and a hole of the original stays a hole", () => {
  const original = tensorOf([4, 5, 20], (i, j) => (i + j === 0 ? Number.NaN : i));
  const noisy = { ...original, data: original.data.slice() };
  spoil(noisy, original, "stripes", 1);
  const added = noisy.data.map((value, n) => value - original.data[n]);
  expect(added[0]).toBeNaN();
  expect(added.slice(100, 200).some(Boolean)).toBe(true);
  for (const n of range(100, 300)) expect(added[n + 100]).toBeCloseTo(added[n]);
});
