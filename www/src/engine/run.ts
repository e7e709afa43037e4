import { assignSlots, withinBudget } from "./history";
import type { Picture } from "./pictures";
import type { Matrix } from "./slices";
import { withSolver } from "./solver";
import type { StoredTensor } from "./stored";
import type { Block, Fit, Options, Recipe, Score, Shape, Step, Tensor } from "./types";

type Source = { recipe: Recipe } | { tensor: Tensor | StoredTensor; truth?: Block[] };

export interface RunRequest {
  source: Source;
  options: Options;
}

/** What the page shows of the tensor being fitted. */
export interface Subject {
  shape: Shape;
  sliceIndex: number;
  slice: Matrix;
  unobserved: Fit["unobserved"];
  truth?: { block: Block; picture: Picture }[];
}

export interface Frame {
  step: Step;
  /** In the order of `step.blocks`. A long run keeps them for some of its frames only. */
  factors?: Block[];
}

/** `score` and `oracle`, the NMSE of a fit that is told the truth, need a truth. */
export interface Outcome {
  fit: Fit;
  score?: Score;
  oracle?: number;
}

/** A run so far. `outcome` appears when it has ended. */
export interface Run {
  request: RunRequest;
  subject: Subject;
  frames: Frame[];
  /** For each block id, the slot that gives it its colour. */
  slots: ReadonlyMap<number, number>;
  outcome?: Outcome;
}

export const stepsOf = ({ frames }: Run): Step[] => frames.map(({ step }) => step);

/** Most runs end within the first batch, and so arrive whole. */
const FIRST_BATCH_MS = 150;
const BATCH_MS = 50;

/** Runs the solver to its end in a worker, calling `report` as frames arrive. */
export function streamRun(
  request: RunRequest,
  signal?: AbortSignal,
  report?: (run: Run) => void,
): Promise<Run> {
  return withSolver(async (solver) => {
    try {
      const [subject, start] = await solver.begin(request);
      let run: Run = { request, subject, frames: [start], slots: new Map() };
      for (let budget = FIRST_BATCH_MS; ; budget = BATCH_MS) {
        signal?.throwIfAborted();
        const { frames, outcome } = await solver.advance(budget);
        const steps = [...run.frames.slice(-1), ...frames].map(({ step }) => step);
        const slots = assignSlots(run.slots, steps);
        run = { ...run, frames: withinBudget([...run.frames, ...frames]), slots, outcome };
        if (outcome) return run;
        report?.(run);
      }
    } finally {
      await solver.end();
    }
  }, signal);
}
