import type { Method, Phase, Step } from "../engine/types";

export const PHASES: Record<Phase, { name: string; story: string }> = {
  prune: {
    name: "Prune",
    story:
      "A penalty wears every block down. Spare blocks fade away, and the others lose spare rank.",
  },
  noise: {
    name: "Learn noise",
    story:
      "From what is left over, the solver learns where the noise is strong and which entries to set aside.",
  },
  unmix: {
    name: "Unmix",
    story:
      "A blend of blocks has too high a rank, so the solver tries joining, splitting and recombining them.",
  },
  rerank: {
    name: "Test ranks",
    story: "Each rank is raised or lowered, to keep just what stands above the noise.",
  },
  fit: {
    name: "Fit",
    story: "The blocks are polished by least squares, with the ranks held fixed and no penalty.",
  },
  ladder: {
    name: "Compare",
    story:
      "The data has no exact ranks, so the solver fits ever larger models and checks which of them replicate.",
  },
  shrink: {
    name: "Shrink",
    story: "These maps have no exact rank, so detail that is close to the noise is damped.",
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
