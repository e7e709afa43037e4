import { mean, range, sum } from "d3-array";
import { type Matrix, mapOf, sliceOf } from "../../engine/slices";
import type { Tensor } from "../../engine/types";
import { slider, type Values } from "../../state/fields";
import { blockOf, dot, scaled, tensorOf, vectorOf } from "../shared/algebra";
import type { Solver } from "../shared/solver";

const [ROWS, COLUMNS] = [16, 48];
const SAMPLES = ROWS + COLUMNS - 1;
const SNR = 20;
export const MOST = 3;

/** A bell's period, the time in which it fades by a factor e, and its loudness at each microphone. */
const BELLS = [
  { period: 18, life: 50, gains: [1, 0.3, 0.6] },
  { period: 9, life: 35, gains: [0.6, 1, -0.6] },
  { period: 5.5, life: 45, gains: [-0.8, 0.8, 0.9] },
];

export const TABLE = {
  bells: slider({ label: "Bells", initial: MOST, min: 1, max: MOST, step: 1 }),
  microphones: slider({ label: "Microphones", initial: MOST, min: 1, max: MOST, step: 1 }),
};

/** Lays out each signal as a slice, one step later in time for each step down or across. */
export const hankel = (signals: Float64Array[]): Tensor =>
  tensorOf([ROWS, COLUMNS, signals.length], (i, j, k) => signals[k]?.[i + j] ?? 0);

/** The signal in a block's map: the mean of each anti-diagonal. */
function signalOf({ data }: Matrix): Float64Array {
  const rowsAt = (t: number) => range(Math.max(0, t - COLUMNS + 1), Math.min(ROWS, t + 1));
  return vectorOf(SAMPLES, (t) => mean(rowsAt(t), (i) => data[i * COLUMNS + t - i]) ?? 0);
}

export async function study(solver: Solver, { bells, microphones }: Values<typeof TABLE>) {
  const rung = BELLS.slice(0, bells).map(({ period, life, gains }) => ({
    signal: vectorOf(SAMPLES, (t) => Math.exp(-t / life) * Math.sin((2 * Math.PI * t) / period)),
    gains: Float64Array.from(gains.slice(0, microphones)),
  }));
  const mixed = tensorOf([SAMPLES, 1, microphones], (t, _, k) =>
    sum(rung, ({ signal, gains }) => (gains[k] ?? 0) * (signal[t] ?? 0)),
  );
  // The noise belongs to the recording, so it repeats along the anti-diagonals as the signal does.
  const { data } = (await solver.addNoise(mixed, SNR, 1)).tensor;
  const heard = range(microphones).map((k) => data.filter((_, n) => n % microphones === k));
  const tensor = hankel(heard);
  const { blocks } = await solver.fit(tensor);

  const truth = rung.map(({ signal, gains }) => blockOf(sliceOf(hankel([signal]), 0), gains));
  const { nmse, matches } = await solver.score(truth, blocks);
  const found = blocks.map((block, n) => {
    const bell = blocks.length === bells ? matches.indexOf(n) : undefined;
    const source = rung[bell ?? -1];
    // A block leaves open how its size is shared between map and profile, so the truth settles it.
    const scale = source ? dot(block.c, source.gains) / dot(source.gains, source.gains) : 1;
    const map = mapOf({ ...block, a: scaled(block.a, scale) });
    return { bell, rank: block.rank, map, signal: signalOf(map), truth: source?.signal };
  });
  found.sort((x, y) => (x.bell ?? 0) - (y.bell ?? 0));
  return { heard, tensor, found, separated: blocks.length === bells && nmse < 0.1 };
}

export type Separation = Awaited<ReturnType<typeof study>>;
