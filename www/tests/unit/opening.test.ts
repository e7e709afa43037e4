import { readFileSync } from "node:fs";
import { cross, range } from "d3-array";
import { expect, test } from "vitest";
import { subjectOf } from "../../src/engine/subject";
import { drawingsOf } from "../../src/pages/playground/drawings";
import { PLAYGROUND } from "../../src/pages/playground/table";
import { optionsOf, spoilingOf } from "../../src/run/request";
import { busiestSlice, levelsAlong, placesIn } from "../../src/run/views/levels";
import { dataOf, residualOf } from "../../src/run/views/solids";
import { decode, OPENING } from "../../src/state/link";
import * as wasm from "../../wasm/blockterm.js";

wasm.initSync({ module: readFileSync(new URL("../../wasm/blockterm_bg.wasm", import.meta.url)) });

const VALUES = decode(PLAYGROUND, OPENING.params);
const problemOf = (changes: Partial<typeof VALUES>) => {
  const values = { ...VALUES, ...changes };
  return wasm.generate({ ...drawingsOf(values), ...spoilingOf(values) });
};

test("each picture has the rank that is claimed for it", () => {
  const { shape, truth, ranks } = drawingsOf(VALUES);
  const measured = truth.map((block) => {
    const [values] = wasm.singularValues(wasm.compose({ shape, blocks: [block] }));
    return values.filter((value) => value > 1e-6).length;
  });
  expect(measured).toEqual(ranks);
  expect(ranks).toEqual([6, 5, 3, 2]);
});

test("the opening is solved whatever its seed, and firmly unless noise comes near a threshold", () => {
  for (const seed of [VALUES.seed, ...range(1000, 1007)]) {
    const { tensor, truth } = problemOf({ seed });
    const { blocks, trust } = wasm.fit(tensor, optionsOf(VALUES));
    const allowed = seed === VALUES.seed ? [[]] : [[], ["weakColumn"]];
    expect([seed, wasm.score(truth, blocks).exact]).toEqual([seed, true]);
    expect(allowed).toContainEqual(trust?.reasons);
  }
});

test.each(["white", "uneven", "correlated", "spikes", "counts"] as const)(
  "the pictures are found under %s noise, with and without holes",
  (noise) => {
    for (const [snr, missing] of cross([20, 60], [0, 50])) {
      const { tensor, truth } = problemOf({ noise, snr, missing });
      const { exact, nmse } = wasm.score(truth, wasm.fit(tensor, optionsOf(VALUES)).blocks);
      expect([snr, missing, exact && nmse < 0.05]).toEqual([snr, missing, true]);
    }
  },
  120_000,
);

test("the opening's solver begins with too many blocks", () => {
  const solver = new wasm.Solver(problemOf({}).tensor, optionsOf(VALUES));
  expect(solver.state().ranks.length).toBeGreaterThan(4);
  solver.free();
});

test("what is left over from the true blocks is the noise, whose level is drawn for each slice", () => {
  const { tensor, truth, noise } = problemOf({ noise: "uneven" });
  const subject = subjectOf(tensor, truth);
  const residual = residualOf(subject, subject.truth?.map(({ picture }) => picture) ?? []);
  levelsAlong(noise, 2).forEach((level, k) => {
    const entries = range(48 * 48).map((n) => residual(Math.floor(n / 48), n % 48, k)[0]);
    expect(Math.hypot(...entries) / 48 / level).toBeCloseTo(1, 0.5);
  });
});

test("a large tensor is sampled, and a blank first slice is not put in front", () => {
  const data = Float64Array.from({ length: 400 * 2 * 3 }, (_, n) => (n % 3) * n);
  const subject = subjectOf({ shape: [400, 2, 3], data });
  expect(subject).toMatchObject({ sample: { shape: [134, 2, 3] }, front: 2 });
  expect(dataOf(subject)(399, 1, 2)).toEqual([data.at(-1), 0]);
});

test("entries set aside are placed by column and row", () => {
  const entries = [0, 7, 23];
  expect(busiestSlice(entries, [2, 3, 4])).toBe(3);
  expect(placesIn(entries, [2, 3, 4], 3)).toEqual([
    [2, 1],
    [3, 2],
  ]);
});
