import { useMemo, useState } from "preact/hooks";
import { type Outcome, type Run, stepsOf, streamRun } from "../../engine/run";
import { withSolver } from "../../engine/solver";
import type { Method, Options, Recipe, Step } from "../../engine/types";
import { useTask } from "../../state/task";

/** One method's run so far. */
export interface Lane {
  steps: Step[];
  outcome?: Outcome;
}

export type Lanes = Partial<Record<Method, Lane>>;

export interface Entry {
  recipe: Recipe;
  entrants: (Options & { method: Method })[];
}

/** A browser runs wasm slowly until it has been used a little, which would punish the first entrant. */
const warmUp = (signal: AbortSignal) =>
  withSolver(async (solver) => {
    for (const method of ["auto", "hirls", "auto", "auto"] as const) {
      await solver.trial({ shape: [40, 40, 40], ranks: [6, 4, 2], snrDb: 10 }, { method });
    }
  }, signal);

/** The lanes as they stood `ms` after the start. */
export function lanesAt(lanes: Lanes, ms: number): Lanes {
  const entries = Object.entries(lanes).map(([method, lane]) => {
    const steps = lane.steps.filter(({ elapsedMs }) => elapsedMs <= ms);
    return [method, steps.length < lane.steps.length ? { steps } : lane];
  });
  return Object.fromEntries(entries);
}

/** Runs the entrants one after another, so that none slows another's clock. */
export function useRace(entry: Entry) {
  const [stoppedEntry, setStoppedEntry] = useState<Entry>();
  const stopped = stoppedEntry === entry;
  // Kept outside the task, so that a stopped race stays on show and resumes with the next entrant.
  const lanes = useMemo((): Lanes => ({}), [entry]);

  async function race(signal: AbortSignal, report: (lanes: Lanes) => void) {
    await warmUp(signal);
    for (const options of entry.entrants) {
      if (lanes[options.method]?.outcome) continue;
      const record = (run: Run) => {
        lanes[options.method] = { steps: stepsOf(run), outcome: run.outcome };
        report(lanes);
      };
      record(await streamRun({ source: { recipe: entry.recipe }, options }, signal, record));
    }
    return lanes;
  }

  const { error, retry } = useTask<Lanes>(stopped ? undefined : race, [entry]);
  const setStopped = (stop: boolean) => setStoppedEntry(stop ? entry : undefined);
  return { lanes, stopped, setStopped, error, retry };
}
