import { withSolver } from "../../engine/solver";
import type { Solver } from "./solver";

/** Makes a lesson's `study` of one that needs the solver, by lending it a worker. */
export const onSolver =
  <Values, Result>(study: (solver: Solver, values: Values) => Promise<Result>) =>
  (values: Values, signal: AbortSignal): Promise<Result> =>
    withSolver((solver) => study(solver, values), signal);
