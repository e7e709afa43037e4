import type { Step } from "../engine/types";

/** A step as a row of a CSV file. */
export const traceRow = (step: Step) => ({
  iteration: step.iteration,
  start: step.start,
  phase: step.phase,
  milliseconds: step.elapsedMs.toFixed(1),
  relative_error: step.relativeError,
  lambda: step.lambda,
  ranks: step.ranks.join(" "),
});
