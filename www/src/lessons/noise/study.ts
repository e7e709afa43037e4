import { range } from "d3-array";
import { pictureOf } from "../../engine/pictures";
import { slider } from "../../state/fields";
import { blockOf, dot, singleSlice, unit, vectorOf } from "../shared/algebra";
import { HEART, matrixOf } from "../shared/drawings";
import type { Solver } from "../shared/solver";

export const MAP = matrixOf(HEART, 3);
const PROFILE = unit([1, 1, 1, 1]);
const TRUTH = blockOf(MAP, PROFILE);
const [WORST, BEST, STRIDE] = [-24, 12, 2];

export const TABLE = {
  snr: slider({
    label: "Signal to noise",
    initial: 8,
    min: WORST,
    max: BEST,
    step: STRIDE,
    unit: "dB",
  }),
};

/** One block under every level of noise that the slider offers. */
export async function study(solver: Solver) {
  const { rows, columns } = MAP;
  const slices = PROFILE.length;
  const clean = await solver.compose({ shape: [rows, columns, slices], blocks: [TRUTH] });
  const [own = []] = await solver.singularValues(singleSlice(MAP));

  const levels = [];
  for (const snr of range(WORST, BEST + 1, STRIDE)) {
    const { tensor, sigma } = await solver.addNoise(clean, snr, 1);
    // The profile has unit length, so this multiple of the slices' mean is the map plus noise of the same σ.
    const averaged = (n: number) => dot(PROFILE, tensor.data.subarray(n * slices));
    const seen = { rows, columns, data: vectorOf(rows * columns, averaged) };
    const [values = []] = await solver.singularValues(singleSlice(seen));
    const edge = sigma * (Math.sqrt(rows) + Math.sqrt(columns));
    const { blocks, ranks } = await solver.fit(tensor);
    levels.push({
      ...{ snr, tensor, seen, edge, ranks },
      values: Array.from(values),
      above: values.filter((value) => value > edge).length,
      found: blocks[0] && pictureOf(blocks[0], TRUTH).map,
    });
  }
  return { own: Array.from(own).filter((value) => value > 1e-9), levels };
}

export type Level = Awaited<ReturnType<typeof study>>["levels"][number];
