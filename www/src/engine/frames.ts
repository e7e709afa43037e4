// What a run is made of, as the page and the worker both know it.
import type { Picture } from "./pictures";
import type { Matrix } from "./slices";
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
