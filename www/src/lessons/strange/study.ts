import { range } from "d3-array";
import type { Block, Options, Tensor } from "../../engine/types";
import { choice, slider } from "../../state/fields";
import { norm, tensorOf } from "../shared/algebra";
import { ones, type Solver } from "../shared/solver";

const MOST_SWEEPS = 100_000;
/** The fit is looked at once for each position of the slider, this many decades apart. */
const STRIDE = 0.25;
const STOPS = range(1, Math.log10(MOST_SWEEPS) + STRIDE / 2, STRIDE).map((decades) =>
  Math.round(10 ** decades),
);

export const TABLE = {
  sweeps: slider({
    label: "Sweeps",
    initial: 100,
    min: 100,
    max: MOST_SWEEPS,
    step: STRIDE,
    log: true,
  }),
  t: slider({ label: "Corner t", initial: 0, min: -1, max: 1, step: 0.25 }),
  numbers: choice({
    label: "Numbers",
    initial: "real",
    options: { real: "Real", complex: "Complex" },
  }),
};

/** The identity, and behind it the slice with rows (0, 1) and (t, 0). */
export function strangeTensor(t: number, complex = false): Tensor {
  const slices = [
    [1, 0, 0, 1],
    [0, 1, t, 0],
  ];
  const tensor = tensorOf([2, 2, 2], (i, j, k) => slices[k]?.[2 * i + j] ?? 0);
  return complex ? { ...tensor, imag: new Float64Array(8) } : tensor;
}

const sizeOf = ({ data, imag }: Tensor) => Math.hypot(norm(data), norm(imag ?? []));

/** One long run of least squares with two rank-one terms. */
export async function study(solver: Solver, t: number, numbers: "real" | "complex") {
  const tensor = strangeTensor(t, numbers === "complex");
  const { shape } = tensor;
  const tensorFrom = (blocks: Block[]) => solver.compose({ shape, blocks });

  const stops = [];
  let [done, from]: [number, Options] = [0, { ranks: ones(2) }];
  for (const sweeps of STOPS) {
    const options = { ...from, maxIterations: sweeps - done, tolerance: 0 };
    const { blocks, relativeError } = await solver.fit(tensor, { method: "als", ...options });
    const terms = await Promise.all(blocks.map((block) => tensorFrom([block])));
    const size = Math.max(...terms.map(sizeOf)) / sizeOf(tensor);
    stops.push({ sweeps, terms, sum: await tensorFrom(blocks), size, error: relativeError });
    [done, from] = [sweeps, { start: blocks }];
  }
  return { tensor, stops };
}

export type Stop = Awaited<ReturnType<typeof study>>["stops"][number];
