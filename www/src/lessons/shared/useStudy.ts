import { withSolver } from "../../engine/solver";
import { useTask } from "../../state/task";
import type { Solver } from "./solver";

/** Runs `study` with a worker, and again whenever one of its inputs changes. */
export function useStudy<Inputs extends unknown[], Result>(
  study: (solver: Solver, ...inputs: Inputs) => Promise<Result>,
  ...inputs: Inputs
) {
  return useTask((signal) => withSolver((solver) => study(solver, ...inputs), signal), inputs);
}
