import { range } from "d3-array";
import { useMemo, useState } from "preact/hooks";
import { withSolver } from "../../engine/solver";
import type { TrialResult } from "../../engine/trial";
import { useTask } from "../../state/task";
import type { Finished, Trial } from "./trials";

/** One core is left to the page, where there are enough. */
export const WORKERS = Math.min(8, Math.max(2, navigator.hardwareConcurrency - 1));
const REPORT_MS = 200;

/** Results outlast a stop, a change of settings and a visit to another page. */
const known = new Map<string, TrialResult>();

type Job = { trial: Trial; key: string };

async function runJobs(jobs: Job[], signal: AbortSignal, report: (count: number) => void) {
  const queue = jobs.filter(({ key }) => !known.has(key)).reverse();
  let due = 0;
  const work = () =>
    withSolver(async (solver) => {
      for (let job = queue.pop(); job && !signal.aborted; job = queue.pop()) {
        known.set(job.key, await solver.trial(job.trial.recipe, job.trial.options));
        if (performance.now() < due) continue;
        due = performance.now() + REPORT_MS;
        report(known.size);
      }
    }, signal);
  try {
    await Promise.all(range(Math.min(WORKERS, queue.length)).map(work));
  } finally {
    queue.length = 0; // One worker's failure stops the others.
  }
  return known.size;
}

export interface Batch {
  /** The trials that have ended, in the order of the plan. */
  results: Finished[];
  total: number;
  stopped: boolean;
  setStopped(stopped: boolean): void;
  error?: string;
  retry(): void;
}

/** Runs `trials` on a pool of workers, and again whenever it is another array. */
export function useBatch(trials: Trial[]): Batch {
  const [stoppedPlan, setStoppedPlan] = useState<Trial[]>();
  const stopped = stoppedPlan === trials;
  const jobs = useMemo(
    () => trials.map((trial) => ({ trial, key: JSON.stringify([trial.recipe, trial.options]) })),
    [trials],
  );
  const { error, retry } = useTask<number>(
    stopped ? undefined : (signal, report) => runJobs(jobs, signal, report),
    [jobs],
  );
  const results = jobs.flatMap(({ trial, key }) => {
    const result = known.get(key);
    return result ? { ...trial, ...result } : [];
  });
  const setStopped = (stop: boolean) => setStoppedPlan(stop ? trials : undefined);
  return { results, total: trials.length, stopped, setStopped, error, retry };
}
