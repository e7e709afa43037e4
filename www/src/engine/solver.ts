import { createPool } from "./pool";
import type { SolverApi } from "./solver.worker";
import SolverWorker from "./solver.worker?worker";

/** Lends `job` a worker with the solver: `withSolver((solver) => solver.fit(tensor), signal)`. */
export const withSolver = createPool<SolverApi>(() => new SolverWorker());
