import { pairs } from "d3-array";
import { expect, test } from "vitest";
import { isExact } from "../../../src/engine/exact";
import { distance, norm } from "../../../src/lessons/shared/algebra";
import type { Solver } from "../../../src/lessons/shared/solver";
import { filled } from "../../../src/lessons/shared/terms";
import {
  exactTerms,
  type Stop,
  strangeTensor,
  study,
  THREE_TERMS,
} from "../../../src/lessons/strange/study";
import { full } from "./full";
import { solver } from "./solver";

const endOf = async (t: number, numbers: "real" | "complex") =>
  (await study(full as unknown as Solver, { t, numbers })).stops.at(-1) as Stop;

test("at t = 0 the error keeps falling while the terms keep growing", async () => {
  const { stops } = await study(solver, { t: 0, numbers: "real" });
  for (const [before, after] of pairs(stops.filter(({ sweeps }) => sweeps >= 1000))) {
    expect(after.error).toBeLessThan(0.9 * before.error);
    expect(after.size).toBeGreaterThan(1.05 * before.size);
    expect(isExact(after.error)).toBe(false);
  }
  expect(stops.at(-1)?.error).toBeLessThan(0.002);
});

test("a positive t has rank 2, with terms that grow like one over its root", async () => {
  for (const t of [1, 0.01]) {
    const { error, terms } = await endOf(t, "real");
    expect(isExact(error)).toBe(true);
    expect(Math.max(...terms[0].data.map(Math.abs))).toBeCloseTo(0.5 / Math.sqrt(t), 3);
  }
});

test("at t = −1 two real terms stay far off, and two complex terms are exact", async () => {
  const { stops } = await study(solver, { t: -1, numbers: "real" });
  expect(stops.at(-1)?.error).toBeCloseTo(0.5, 2);
  expect(stops.at(-1)?.size).toBeGreaterThan(3 * stops[4].size);
  const { error, terms, sum } = await endOf(-1, "complex");
  expect(isExact(error)).toBe(true);
  expect(norm(terms[0].imag ?? [])).toBeGreaterThan(0.5);
  expect(norm(sum.imag ?? [1])).toBeLessThan(1e-9);
});

test("the terms that are written out add up to the tensor", () => {
  for (const t of [1, 0.01, 1e-6, 0, -1]) {
    const blocks = t === 0 ? THREE_TERMS : exactTerms(t);
    const { data, imag = [] } = full.compose({ shape: [2, 2, 2], blocks });
    expect(distance(data, strangeTensor(t).data) + norm(imag)).toBeLessThan(1e-12);
  }
  expect(Math.max(...filled(exactTerms(1e-6)[0]).data)).toBeCloseTo(500);
});

test("W has rank 3 and border rank 2 over both fields, and t = −1 tells the fields apart", () => {
  for (const field of ["real", "complex"] as const) {
    expect(full.tensorRank(strangeTensor(0), { field })).toMatchObject({ rank: 3, border: 2 });
    expect(full.tensorRank(strangeTensor(-1), { field }).rank).toBe(field === "real" ? 3 : 2);
  }
});

test("two complex terms are exact just short of t = 0, but not there", async () => {
  for (const t of [-0.01, 0]) expect(isExact((await endOf(t, "complex")).error)).toBe(t !== 0);
});

test("in the Playground, Auto fits the tensor once it is told that there is no noise", async () => {
  for (const t of [1, 0, -1]) {
    const { relativeError } = await solver.fit(strangeTensor(t), { noise: "none" });
    expect(isExact(relativeError)).toBe(true);
  }
});
