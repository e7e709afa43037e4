import { mean, range } from "d3-array";
import type { FilesApi } from "../../engine/files.worker";
import type { Block, Options, Tensor } from "../../engine/types";
import { slider, toggle, type Values } from "../../state/fields";
import { distance } from "../shared/algebra";
import { IN_WHITE_NOISE, type Solver } from "../shared/solver";

/** A real scene has no true number of blocks, so the lesson sets a limit, and says so. */
export const MOST_BLOCKS = 6;

export const TABLE = {
  snr: slider({ label: "Signal to noise", initial: 20, min: -10, max: 40, step: 1, unit: "dB" }),
  rivals: toggle({ label: "Add HIRLS and AGL", initial: false }),
  band: slider({ label: "Band", initial: 12, min: 1, max: 50, step: 1 }),
};

const RIVAL = { maxBlocks: MOST_BLOCKS, maxRank: 20, maxIterations: 40 };

const FITS = {
  // Enough steps to settle, and few enough that the slider answers in about a second.
  blocks: { ...IN_WHITE_NOISE, maxBlocks: MOST_BLOCKS, maxIterations: 300 },
  hirls: { method: "hirls", ...RIVAL },
  agl: { method: "agl", ...RIVAL },
} satisfies Record<string, Options>;

export type Name = "original" | "noisy" | "mean" | "patches" | keyof typeof FITS;

export interface Version {
  tensor: Tensor;
  /** Its signal to noise, where the noise is its difference from the original. */
  score: number;
  blocks?: Block[];
}

/** The versions of the cube that are ready. */
export type Versions = Partial<Record<Name, Version>> &
  Record<"original" | "noisy" | "mean", Version>;

/** Every pixel replaced by the mean of all the pixels. */
function featureless({ shape, data }: Tensor): Tensor {
  const bands = shape[2];
  const spectrum = range(bands).map((k) => mean(range(k, data.length, bands), (n) => data[n]));
  return { shape, data: data.map((_, n) => spectrum[n % bands] ?? 0) };
}

type Cleaner = Pick<Solver, "addNoise" | "fit" | "compose"> & {
  denoise(tensor: Tensor): Promise<ReturnType<FilesApi["denoise"]>>;
};

/** Adds noise to `original` and takes it out in several ways, reporting each as it is done. */
export async function study(
  cleaner: Cleaner,
  original: Tensor,
  { snr, rivals }: Values<typeof TABLE>,
  report?: (versions: Versions) => void,
): Promise<Versions> {
  const scored = (tensor: Tensor) => ({
    tensor,
    score: -20 * Math.log10(distance(tensor.data, original.data)),
  });
  const { tensor: noisy } = await cleaner.addNoise(original, snr, 1);
  const versions: Versions = {
    original: scored(original),
    noisy: scored(noisy),
    mean: scored(featureless(noisy)),
  };
  for (const name of rivals ? (["blocks", "hirls", "agl"] as const) : (["blocks"] as const)) {
    report?.({ ...versions });
    const fit = await cleaner.fit(noisy, FITS[name]);
    versions[name] = { ...scored(await cleaner.compose(fit)), blocks: fit.blocks };
  }
  report?.({ ...versions });
  return { ...versions, patches: scored((await cleaner.denoise(noisy)).tensor) };
}
