import type { Picture } from "../../engine/pictures";
import type { Run, Subject } from "../../engine/run";
import { withSolver } from "../../engine/solver";
import { useTask } from "../../state/task";
import { slotted } from "./view";

/** A block that the solver holds. `match` is the index of the true block that it is nearest to. */
export interface Term extends Picture {
  rank: number;
  slot: number;
  place: number;
  match?: number;
}

export interface Terms {
  subject: Subject;
  terms?: Term[];
  /** These are the answer, and no longer a step on the way. */
  done?: boolean;
}

/** The blocks at `position` as pictures, which a worker computes and which follow a moment behind. */
export function useTerms(run: Run, position: number): Terms | undefined {
  const frame = run.frames.findLast(({ factors }, n) => n <= position && factors);

  async function compute(): Promise<Terms> {
    const { subject } = run;
    const { shape, unobserved, truth = [] } = subject;
    const living = frame ? slotted(run, frame.step).filter(({ rank }) => rank > 0) : [];
    const blocks = living.flatMap(({ index }) => frame?.factors?.[index] ?? []);
    const references = living.map(({ match = -1 }) => truth[match]?.block);
    const { pictures } = await withSolver((solver) =>
      solver.picture({ shape, blocks, unobserved }, references),
    );
    const terms = living.flatMap(({ slot, place, rank, match }, n) => {
      const picture = pictures[n];
      return picture ? { ...picture, rank, slot, place, match } : [];
    });
    return { subject, terms, done: frame?.step.done };
  }

  // Frames may come faster than their pictures, so a picture is given time to finish.
  return useTask(compute, [frame?.step, run.outcome], 3000).value;
}
