import type { Run } from "../../engine/run";
import type { Step } from "../../engine/types";

/** What every view is given: a run, and the moment of it to show. */
export interface ViewProps {
  run: Run;
  /** The step of each of the run's frames. */
  steps: Step[];
  position: number;
  step: Step;
}

/** A step's blocks, each with its slot, in the order of the slots. */
export function slotted({ slots }: Run, { blocks }: Step) {
  return blocks
    .map((block, index) => ({ ...block, index, slot: slots.get(block.id) ?? 0 }))
    .sort((a, b) => a.slot - b.slot);
}
