import type { Picture } from "../../engine/pictures";
import type { Run, Subject } from "../../engine/run";
import type { Matrix } from "../../engine/slices";
import { withSolver } from "../../engine/solver";
import { useTask } from "../../state/task";
import { slotted } from "./view";

export interface RankedPicture extends Picture {
  rank: number;
}

/** A found block with the true one that it matches. Either may lack the other. */
interface Term {
  found?: RankedPicture & { slot: number; place: number };
  actual?: RankedPicture;
}

export interface Terms {
  subject: Subject;
  terms: Term[];
  /** The sum of the found blocks, at the subject's slice. */
  fitted?: Matrix;
}

/** The blocks at `position` as pictures, which a worker computes and which follow a moment behind. */
export function useTerms(run: Run, position: number): Terms | undefined {
  const frame = run.frames.findLast(({ factors }, n) => n <= position && factors);

  async function compute(): Promise<Terms> {
    const { subject } = run;
    const { shape, sliceIndex, unobserved, truth = [] } = subject;
    const living = frame ? slotted(run, frame.step).filter(({ rank }) => rank > 0) : [];
    const blocks = living.flatMap(({ index }) => frame?.factors?.[index] ?? []);
    const references = living.map(({ match = -1 }) => truth[match]?.block);
    const { pictures, slice } = await withSolver((solver) =>
      solver.picture({ shape, blocks, unobserved }, references, sliceIndex),
    );

    const actuals = truth.map(({ block, picture }) => ({ ...picture, rank: block.rank }));
    const terms = living.map(({ slot, place, rank, match = -1 }, n): Term => {
      const picture = pictures[n];
      return { found: picture && { ...picture, rank, slot, place }, actual: actuals[match] };
    });
    const missed = actuals.filter((actual) => !terms.some((term) => term.actual === actual));
    return { subject, terms: [...terms, ...missed.map((actual) => ({ actual }))], fitted: slice };
  }

  // Frames may come faster than their pictures, so a picture is given time to finish.
  return useTask(compute, [frame?.step], 3000).value;
}
