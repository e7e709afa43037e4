import type { Method, Phase, Step } from "../engine/types";

export const PHASES: Record<Phase, { name: string; story: string }> = {
  prune: {
    name: "Prune",
    story:
      "A penalty shrinks every column. Those that the data does not need fade and are dropped.",
  },
  unmix: {
    name: "Unmix",
    story:
      "A blend of two blocks has too high a rank, so the solver seeks the purest combinations.",
  },
  rerank: {
    name: "Test ranks",
    story: "Each block keeps exactly those columns that stand above what noise alone would give.",
  },
  fit: {
    name: "Fit",
    story: "Least squares with the ranks held fixed and no penalty, so nothing is pruned.",
  },
  shrink: {
    name: "Shrink",
    story: "Columns close to the noise are partly noise themselves, so they are damped.",
  },
  constrain: {
    name: "Constrain",
    story: "The factors are refitted with every entry held at zero or above.",
  },
  choose: {
    name: "Choose",
    story: "The solver returns to the start that explained the data best with the fewest numbers.",
  },
};

/** A step of "auto" is not always a sweep over A, B and C. */
export const stepNoun = (method: Method = "auto"): string => (method === "auto" ? "step" : "sweep");

/** The steps at which a new start begins. */
export const restartsIn = (steps: Step[]): Step[] =>
  steps.filter((step, n) => step.phase !== "choose" && step.start > (steps[n - 1] ?? step).start);
