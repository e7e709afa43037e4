import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { damageBy, NO_MEMORY, STOPPED } from "../../src/engine/mishaps";
import { record } from "../../src/engine/record";
import { runOn } from "../../src/engine/stepping";
import * as wasm from "../../wasm/blockterm.js";

const run = runOn(wasm);

const { memory } = wasm.initSync({
  module: readFileSync(new URL("../../wasm/blockterm_bg.wasm", import.meta.url)),
});

const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 2 ** 16;

/** Claims every page that the module could grow into, untouched, and fills what it had with solvers. */
function exhaustMemory(): wasm.Solver[] {
  memory.grow(MOST_PAGES - memory.buffer.byteLength / PAGE_BYTES);
  const hoard: wasm.Solver[] = [];
  const tensor: wasm.Tensor = { shape: [2, 2, 2], data: new Float64Array(8).fill(1) };
  expect(() => {
    for (;;) hoard.push(new wasm.Solver(tensor, { method: "als" }));
  }).toThrow();
  return hoard;
}

test("a step that runs out of memory reaches the pool as a trap, though free() would hide it", async () => {
  const step = vi.spyOn(wasm.Solver.prototype, "step");
  const recipe: wasm.Recipe = { shape: [40, 40, 20], ranks: [3, 2], snrDb: 10 };
  const options: wasm.Options = { method: "als", maxIterations: 2000, tolerance: 0 };
  const failure = await record(
    { run },
    { source: { recipe }, options },
    undefined,
    exhaustMemory,
  ).catch((error) => error);

  expect(step.mock.results.at(-1)).toEqual({ type: "throw", value: failure });
  expect(damageBy(failure)).toBe(STOPPED);
  expect(() => (step.mock.contexts[0] as wasm.Solver).free()).toThrow();
});

test("a failed allocation damages a worker, and a refusal does not", () => {
  expect(damageBy(new RangeError("Array buffer allocation failed"))).toBe(NO_MEMORY);
  expect(damageBy(new RangeError("Out of memory"))).toBe(NO_MEMORY);
  expect(damageBy(new Error("shape is 0×1×1, but must be at least 1×1×1"))).toBeUndefined();
});
