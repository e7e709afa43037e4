import { pairs } from "d3-array";
import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { norm } from "../../../src/lessons/shared/algebra";
import { leastSquares, ones } from "../../../src/lessons/shared/solver";
import { type Stop, strangeTensor, study } from "../../../src/lessons/strange/study";
import { solver } from "./solver";

const endOf = async (t: number, numbers: "real" | "complex") =>
  (await study(solver, t, numbers)).stops.at(-1) as Stop;

test("at t = 0 the error keeps falling while the terms keep growing", async () => {
  const { stops } = await study(solver, 0, "real");
  for (const [before, after] of pairs(stops.filter(({ sweeps }) => sweeps >= 1000))) {
    expect(after.error).toBeLessThan(0.9 * before.error);
    expect(after.size).toBeGreaterThan(1.05 * before.size);
    expect(isExact(after.error)).toBe(false);
  }
  expect(stops.at(-1)?.error).toBeLessThan(0.002);
});

test("a positive t has rank 2, with terms that grow like one over its root", async () => {
  for (const t of [1, 0.25, 0.01]) {
    const { error, terms } = await endOf(t, "real");
    expect(isExact(error)).toBe(true);
    expect(Math.max(...terms[0].data.map(Math.abs))).toBeCloseTo(0.5 / Math.sqrt(t), 3);
  }
});

test("at t = −1 two real terms stay far off, and two complex terms are exact", async () => {
  expect((await endOf(-1, "real")).error).toBeGreaterThan(0.49);
  const { error, terms, sum } = await endOf(-1, "complex");
  expect(isExact(error)).toBe(true);
  expect(norm(terms[0].imag ?? [])).toBeGreaterThan(0.5);
  expect(norm(sum.imag ?? [1])).toBeLessThan(1e-9);
});

test.each([0, -1])("three real terms are exact at t = %i", async (t) => {
  expect(isExact((await leastSquares(solver, strangeTensor(t), ones(3))).relativeError)).toBe(true);
});
