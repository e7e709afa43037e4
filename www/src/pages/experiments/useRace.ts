import { useMemo, useState } from "preact/hooks";
import { type Outcome, type Run, streamRun } from "../../engine/run";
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

const laneOf = ({ frames, outcome }: Run): Lane => ({
  steps: frames.map(({ step }) => step),
  outcome,
});

/** Runs the entrants one after another, so that none slows another's clock. */
export function useRace(entry: Entry) {
  const [stoppedEntry, setStoppedEntry] = useState<Entry>();
  const stopped = stoppedEntry === entry;
  // Kept outside the task, so that a stopped race stays on show and resumes with the next entrant.
  const lanes = useMemo((): Lanes => ({}), [entry]);

  async function race(signal: AbortSignal, report: (lanes: Lanes) => void) {
    for (const options of entry.entrants) {
      if (lanes[options.method]?.outcome) continue;
      const record = (run: Run) => {
        lanes[options.method] = laneOf(run);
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
