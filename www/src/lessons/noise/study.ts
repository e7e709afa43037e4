import { least, range, sum } from "d3-array";
import { pictureOf } from "../../engine/pictures";
import { type Matrix, sliceOf } from "../../engine/slices";
import type { Options } from "../../engine/types";
import { slider } from "../../state/fields";
import { columnsOf, dot, norm, plus, scaled, singleSlice, unit, vectorOf } from "../shared/algebra";
import { HEART, matrixOf } from "../shared/drawings";
import { factored } from "../shared/factored";
import { IN_WHITE_NOISE, leastSquares, type Solver } from "../shared/solver";

export const MAP = matrixOf(HEART, 3);
const PROFILE = unit([1, 1, 1, 1]);
const TRUTH = factored(MAP, PROFILE);
const [WORST, BEST, STRIDE] = [-24, 12, 2];

/** HIRLS with room to spare, and a penalty that suits the least noise. */
const FIXED: Options = {
  method: "hirls",
  lambda: 40,
  maxBlocks: 1,
  maxRank: 12,
  maxIterations: 40,
};

export const TABLE = {
  snr: slider({
    label: "Signal to noise",
    initial: 8,
    min: WORST,
    max: BEST,
    step: STRIDE,
    unit: "dB",
  }),
  layers: slider({ label: "Layers", initial: 1, min: 1, max: TRUTH.rank, step: 1 }),
};

/** A picture with noise of standard deviation `sigma`, its singular values and the noise edge. */
async function spectrumOf(solver: Solver, seen: Matrix, sigma: number) {
  const [values = []] = await solver.singularValues(singleSlice(seen));
  const edge = sigma * (Math.sqrt(seen.rows) + Math.sqrt(seen.columns));
  return {
    seen,
    edge,
    values: Array.from(values),
    above: values.filter((value) => value > edge).length,
  };
}

/** The heart's singular values, and the sums of its strongest layers. */
async function layersOf(solver: Solver) {
  const tensor = singleSlice(MAP);
  // A fit's columns are perpendicular and come strongest first, as those of an SVD do.
  const layers = (await leastSquares(solver, tensor, [TRUTH.rank])).blocks.flatMap(columnsOf);
  const upTo = async (_: unknown, l: number) =>
    sliceOf(await solver.compose({ shape: tensor.shape, blocks: layers.slice(0, l + 1) }), 0);
  return { own: layers.map(({ a }) => norm(a)), sums: await Promise.all(layers.map(upTo)) };
}

/** One block under every level of noise that the slider offers. */
export async function study(solver: Solver) {
  const { rows, columns } = MAP;
  const slices = PROFILE.length;
  const clean = await solver.compose({ shape: [rows, columns, slices], blocks: [TRUTH] });

  const levels = [];
  for (const snr of range(WORST, BEST + 1, STRIDE)) {
    const { tensor, sigma } = await solver.addNoise(clean, snr, 1);
    // The profile has unit length, so this multiple of the slices' mean is the map plus noise of the same σ.
    const averaged = (n: number) => dot(PROFILE, tensor.data.subarray(n * slices));
    const seen = { rows, columns, data: vectorOf(rows * columns, averaged) };
    const { blocks, ranks } = await solver.fit(tensor, IN_WHITE_NOISE);
    levels.push({
      ...{ snr, tensor, ranks },
      ...(await spectrumOf(solver, seen, sigma)),
      found: blocks[0] && pictureOf(blocks[0], TRUTH).map,
      fixed: sum((await solver.fit(tensor, FIXED)).ranks),
    });
  }

  const { tensor, sigma } = await solver.addNoise(singleSlice(MAP), 0, 1);
  const noise = { ...MAP, data: scaled(plus(tensor.data, -1, MAP.data), 1 / sigma) };
  return { ...(await layersOf(solver)), levels, pure: await spectrumOf(solver, noise, 1) };
}

export type Levels = Awaited<ReturnType<typeof study>>;

export const levelAt = ({ levels }: Levels, snr: number) =>
  least(levels, (level) => Math.abs(level.snr - snr)) as Levels["levels"][number];
