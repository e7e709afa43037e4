import type { Run } from "../../engine/run";
import type { BlockState, Step } from "../../engine/types";

/** What every view is given: a run, and the moment of it to show. */
export interface ViewProps {
  run: Run;
  /** The step of each of the run's frames. */
  steps: Step[];
  position: number;
  step: Step;
}

/**
 * A step's blocks in the order of their slots, which give their colours. `place` is a block's
 * number and row on screen. During the run it is the slot. In the answer the blocks are numbered
 * without gaps, in the order of the truth.
 */
export function slotted({ slots }: Run, { blocks, done }: Step) {
  const inTruth = ({ match = Number.MAX_SAFE_INTEGER }: BlockState) => (done ? match : 0);
  return blocks
    .map((block, index) => ({ ...block, index, slot: slots.get(block.id) ?? 0 }))
    .sort((a, b) => inTruth(a) - inTruth(b) || a.slot - b.slot)
    .map((block, n) => ({ ...block, place: done ? n : block.slot }));
}
