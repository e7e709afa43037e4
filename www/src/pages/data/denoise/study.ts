// The de-noising experiment: noise is added once, and each method restores the same noisy cube.

import { withFiles } from "../../../engine/files";
import { follow } from "../../../engine/follow";
import type { Cleaned, Cube, Quality, Spoiling } from "../../../engine/restoration";
import { stepsOf, streamRun } from "../../../engine/run";
import type { StoredTensor } from "../../../engine/stored";
import type { Fit, Method, Step } from "../../../engine/types";
import type { Entrant } from "./table";

/** One method's work. A fit has `steps`, and `denoise` has `progress`. The rest appears at the end. */
export interface Restoration {
  entrant: Entrant;
  steps?: Step[];
  progress?: number;
  fit?: Fit;
  cleaned?: Cleaned;
  quality?: Quality;
}

export const methodOf = ({ entrant }: Restoration): Method | undefined =>
  "fitting" in entrant ? entrant.fitting.method : undefined;

const cubeOf = ({ fit, cleaned }: Restoration): Cube | undefined => fit ?? cleaned?.tensor;

export interface Study {
  original: StoredTensor;
  noisy?: Spoiling & { tensor: StoredTensor; quality: Quality };
  restorations: Restoration[];
}

interface Memory {
  key: string;
  noisy: Study["noisy"];
  finished: Map<string, Restoration>;
}

/** Each cube's latest noise and its finished fits outlast a stop, and a visit to another step. */
const memories = new WeakMap<StoredTensor, Memory>();

async function recall(original: StoredTensor, noise: Spoiling | undefined, signal: AbortSignal) {
  const key = JSON.stringify(noise ?? "none");
  const known = memories.get(original);
  if (known?.key === key) return known;
  const noisy = noise && {
    ...noise,
    ...(await withFiles((files) => files.degrade(original, noise), signal)),
  };
  const memory: Memory = { key, noisy, finished: new Map() };
  memories.set(original, memory);
  return memory;
}

export interface StudyRequest {
  original: StoredTensor;
  noise?: Spoiling;
  entrants: Entrant[];
  /** Gives what has finished, and starts no fit. */
  stopped?: boolean;
}

async function restore(
  entrant: Entrant,
  tensor: StoredTensor,
  signal: AbortSignal,
  report: (partial: Restoration) => void,
): Promise<Restoration> {
  if ("cleaning" in entrant) {
    const receive = (shares: number[]) => report({ entrant, progress: shares.at(-1) });
    const cleaned = await withFiles(
      (files) => follow(files.clean, [tensor, entrant.cleaning], signal, receive),
      signal,
    );
    return { entrant, cleaned };
  }
  const run = await streamRun({ source: { tensor }, options: entrant.fitting }, signal, (partial) =>
    report({ entrant, steps: stepsOf(partial) }),
  );
  return { entrant, steps: stepsOf(run), fit: run.outcome?.fit };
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
    restorations: entrants.map((entrant) =>
      entrant === running?.entrant
        ? running
        : (finished.get(JSON.stringify(entrant)) ?? { entrant }),
    ),
  });
  for (const entrant of stopped ? [] : entrants) {
    if (finished.has(JSON.stringify(entrant))) continue;
    report?.(studyWith());
    const ended = await restore(entrant, noisy?.tensor ?? original, signal, (partial) =>
      report?.(studyWith(partial)),
    );
    const cube = cubeOf(ended);
    const quality = cube && (await withFiles((files) => files.assess(original, cube), signal));
    finished.set(JSON.stringify(entrant), { ...ended, quality });
  }
  return studyWith();
}

/** One version of the scene, as every figure shows it. */
export interface Version {
  label: string;
  colour: string;
  cube?: Cube;
  quality?: Quality;
  isNoisy?: boolean;
}

/** The original, the noisy cube if there is one, and then each restoration. */
export function versionsOf({ original, noisy, restorations }: Study): Version[] {
  return [
    { label: "Original", colour: "var(--ink)", cube: original },
    ...(noisy
      ? [
          {
            label: "Noisy",
            colour: "var(--block-9)",
            cube: noisy.tensor,
            quality: noisy.quality,
            isNoisy: true,
          },
        ]
      : []),
    ...restorations.map((one) => ({ ...one.entrant, cube: cubeOf(one), quality: one.quality })),
  ];
}
