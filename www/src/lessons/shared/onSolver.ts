import { withSolver } from "../../engine/solver";
import type { Solver } from "./solver";

/** Turns a function that needs the solver into a lesson's `study`, by lending it a worker. */
export const onSolver =
  <Values, Result>(study: (solver: Solver, values: Values) => Promise<Result>) =>
  (values: Values, signal: AbortSignal): Promise<Result> =>
    withSolver((solver) => study(solver, values), signal);
