import { expect, test } from "vitest";
import { distance, vectorOf } from "../../../src/lessons/shared/algebra";
import { hankel, study, TABLE } from "../../../src/lessons/signals/study";
import { settingsOf, solver } from "./solver";

test("an exponential has a Hankel matrix of rank 1, and a fading oscillation of rank 2", async () => {
  const signals = [(t: number) => 0.9 ** t, (t: number) => 0.9 ** t * Math.cos(t)];
  const slices = await solver.singularValues(hankel(signals.map((signal) => vectorOf(63, signal))));
  expect(slices.map((values) => values.filter((value) => value > 1e-9).length)).toEqual([1, 2]);
});

test.each([1, 2, 3])("%i bells are counted and separated, each with rank 2", async (bells) => {
  const { found, separated } = await study(solver, settingsOf(TABLE, { bells }));
  expect(separated).toBe(true);
  expect(found.map(({ rank }) => rank)).toEqual(Array(bells).fill(2));
  for (const { signal, truth = [] } of found) expect(distance(signal, truth)).toBeLessThan(0.1);
});

test("two microphones separate three bells", async () => {
  const { found, separated } = await study(solver, settingsOf(TABLE, { microphones: 2 }));
  expect(found.map(({ rank }) => rank)).toEqual([2, 2, 2]);
  expect(separated).toBe(true);
});

test("one microphone fuses three bells into a block of rank 6", async () => {
  const { found, separated } = await study(solver, settingsOf(TABLE, { microphones: 1 }));
  expect(found.map(({ rank }) => rank)).toEqual([6]);
  expect(separated).toBe(false);
});
