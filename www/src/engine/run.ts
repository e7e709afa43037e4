import type { Run, RunRequest } from "./frames";
import { record } from "./record";
import { withSolver } from "./solver";
import type { Step } from "./types";

export type * from "./frames";

export const stepsOf = ({ frames }: Run): Step[] => frames.map(({ step }) => step);

/** Runs the solver to its end in a worker, calling `report` as frames arrive. */
export function streamRun(
  request: RunRequest,
  signal?: AbortSignal,
  report?: (run: Run) => void,
): Promise<Run> {
  return withSolver((solver) => record(solver, request, signal, report), signal);
}
