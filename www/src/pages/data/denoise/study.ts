// The de-noising experiment: noise is added once, and each method restores the same noisy cube.

import { withFiles } from "../../../engine/files";
import type { Cube, Quality } from "../../../engine/restoration";
import { stepsOf, streamRun } from "../../../engine/run";
import type { StoredTensor } from "../../../engine/stored";
import type { Fit, Options, Step } from "../../../engine/types";
import { METHODS } from "../../../run/methods";

interface Noise {
  snr: number;
  seed: number;
}

/** One method's work. `fit` and `quality` appear when it has ended. */
export interface Restoration {
  options: Options;
  steps: Step[];
  fit?: Fit;
  quality?: Quality;
}

export interface Study {
  original: StoredTensor;
  noisy?: Noise & { tensor: StoredTensor; quality: Quality };
  restorations: Restoration[];
}

interface Memory {
  key: string;
  noisy: Study["noisy"];
  finished: Map<string, Restoration>;
}

/** Each cube's latest noise and its finished fits outlast a stop, and a visit to another step. */
const memories = new WeakMap<StoredTensor, Memory>();

async function recall(original: StoredTensor, noise: Noise | undefined, signal: AbortSignal) {
  const key = JSON.stringify(noise ?? "none");
  const known = memories.get(original);
  if (known?.key === key) return known;
  const noisy = noise && {
    ...noise,
    ...(await withFiles((files) => files.degrade(original, noise.snr, noise.seed), signal)),
  };
  const memory: Memory = { key, noisy, finished: new Map() };
  memories.set(original, memory);
  return memory;
}

export interface StudyRequest {
  original: StoredTensor;
  noise?: Noise;
  entrants: Options[];
  /** Gives what has finished, and starts no fit. */
  stopped?: boolean;
}

/** Runs the methods one after another, so that their times compare. */
export async function runStudy(
  { original, noise, entrants, stopped }: StudyRequest,
  signal: AbortSignal,
  report?: (study: Study) => void,
): Promise<Study> {
  const { noisy, finished } = await recall(original, noise, signal);
  const studyWith = (running?: Restoration): Study => ({
    ...{ original, noisy },
    restorations: entrants.map((options) =>
      options === running?.options
        ? running
        : (finished.get(JSON.stringify(options)) ?? { options, steps: [] }),
    ),
  });
  for (const options of stopped ? [] : entrants) {
    if (finished.has(JSON.stringify(options))) continue;
    report?.(studyWith());
    const request = { source: { tensor: noisy?.tensor ?? original }, options };
    const run = await streamRun(request, signal, (partial) =>
      report?.(studyWith({ options, steps: stepsOf(partial) })),
    );
    const fit = run.outcome?.fit;
    const quality = fit && (await withFiles((files) => files.assess(original, fit), signal));
    finished.set(JSON.stringify(options), { options, steps: stepsOf(run), fit, quality });
  }
  return studyWith();
}

/** One version of the scene, as every figure shows it. */
export interface Version {
  label: string;
  colour: string;
  cube?: Cube;
  quality?: Quality;
}

export const lookOf = ({ options }: Restoration) => METHODS[options.method ?? "auto"];

/** The original, the noisy cube if there is one, and then each restoration. */
export function versionsOf({ original, noisy, restorations }: Study): Version[] {
  return [
    { label: "Original", colour: "var(--ink)", cube: original },
    ...(noisy
      ? [{ label: "Noisy", colour: "var(--block-9)", cube: noisy.tensor, quality: noisy.quality }]
      : []),
    ...restorations.map((one) => ({ ...lookOf(one), cube: one.fit, quality: one.quality })),
  ];
}
