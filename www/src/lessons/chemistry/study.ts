import { range } from "d3-array";
import { sliceOf } from "../../engine/slices";
import type { Block, Tensor } from "../../engine/types";
import { slider } from "../../state/fields";
import { plus, scaled, tensorOf } from "../shared/algebra";
import { leastSquares, ones, type Solver } from "../shared/solver";

export const COMPOUNDS = 3;
export const MOST_TERMS = 5;
/** Counted from 0: pure tryptophan, and the first mixture of all three. */
export const [STANDARD, MIXTURE] = [0, 3];

export const TABLE = {
  sample: slider({ label: "Sample", initial: MIXTURE + 1, min: 1, max: 5, step: 1 }),
  terms: slider({ label: "Rank-one terms", initial: COMPOUNDS, min: 1, max: MOST_TERMS, step: 1 }),
};

/** The index of a spectrum's peak. */
export function peakOf(spectrum: Float64Array): number {
  const sizes = spectrum.map(Math.abs);
  return sizes.indexOf(Math.max(...sizes));
}

/** A term whose spectra peak at +1, which leaves its whole size to its profile. */
function upright({ a, b, c }: Block): Block {
  const [high = 1, wide = 1] = [a[peakOf(a)], b[peakOf(b)]];
  return { rank: 1, a: scaled(a, 1 / high), b: scaled(b, 1 / wide), c: scaled(c, high * wide) };
}

/** The best fit of `count` terms, the longest emitted wavelength first. */
async function termsOf(solver: Solver, tensor: Tensor, count: number) {
  // Spare terms creep on for thousands of sweeps, and change the misfit by next to nothing.
  const options = { method: "als", ranks: ones(count), maxIterations: 150, seed: 1 } as const;
  const { blocks, relativeError } = await solver.fit(tensor, options);
  return {
    terms: blocks.map(upright).sort((x, y) => peakOf(y.a) - peakOf(x.a)),
    misfit: relativeError,
  };
}

/** A block of rank 1 and one of rank 2, from the standard and the mixture alone. */
async function pairOf(solver: Solver, { shape: [rows, columns, samples], data }: Tensor) {
  const entry = (i: number, j: number, k: number) =>
    data[(i * columns + j) * samples + (k === 0 ? STANDARD : MIXTURE)] ?? 0;
  const { blocks } = await leastSquares(solver, tensorOf([rows, columns, 2], entry), [1, 2], 0, 3);
  const [known, rest] = blocks.toSorted((x, y) => x.rank - y.rank) as [Block, Block];
  return { known, rest, share: (known.c[1] ?? 0) / (known.c[0] ?? 1) };
}

/** `tensor` is emission × excitation × sample. */
export async function study(solver: Solver, tensor: Tensor) {
  const fits = [];
  for (const count of range(1, MOST_TERMS + 1)) fits.push(await termsOf(solver, tensor, count));
  const { terms = [] } = fits[COMPOUNDS - 1] ?? {};
  const { shape } = tensor;
  const left = {
    shape,
    data: plus(tensor.data, -1, (await solver.compose({ shape, blocks: terms })).data),
  };
  return {
    ...{ tensor, fits, terms },
    samples: range(shape[2]).map((k) => sliceOf(tensor, k)),
    residuals: range(shape[2]).map((k) => sliceOf(left, k)),
    singular: await solver.singularValues(tensor),
    pair: await pairOf(solver, tensor),
  };
}

export type Assay = Awaited<ReturnType<typeof study>>;
