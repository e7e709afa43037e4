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
      "A blend of blocks has too high a rank, so the solver tries joining, splitting and recombining them.",
  },
  rerank: {
    name: "Test ranks",
    story:
      "Columns are added or dropped, to keep just those that stand above what noise alone would give.",
  },
  fit: {
    name: "Fit",
    story: "Least squares with the ranks held fixed and no penalty, so nothing is pruned.",
  },
  shrink: {
    name: "Shrink",
    story:
      "These maps have no exact rank. So each main pattern across the slices becomes a block, and columns near the noise are damped.",
  },
  constrain: {
    name: "Constrain",
    story: "The factors are refitted with every entry held at zero or above.",
  },
  choose: {
    name: "Choose",
    story:
      "Of the answers tried so far, the solver goes back to the one that the data supports best.",
  },
};

/** A step of "auto" is not always a sweep over A, B and C. */
export const stepNoun = (method: Method = "auto"): string => (method === "auto" ? "step" : "sweep");

/** The steps at which a new start begins. */
export const restartsIn = (steps: Step[]): Step[] =>
  steps.filter((step, n) => step.phase !== "choose" && step.start > (steps[n - 1] ?? step).start);
