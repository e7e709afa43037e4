// Why an answer is not firm, and what to do about it.
import type { Fit, Options, Reason, Trust } from "../engine/types";
import { formatNumber } from "../text/format";

interface Explanation {
  finding: string;
  /** Left out where nothing would help. */
  advice?: string;
}

const EXPLANATIONS: Record<Reason, (trust: Trust, options: Options) => Explanation> = {
  numericalFailure: () => ({
    finding: "A calculation failed on the way.",
    advice: "Look for a few enormous entries, or rescale the data.",
  }),
  noExactRanks: ({ clear, gap }) =>
    clear
      ? {
          finding: `The weakest part is ${formatNumber(gap, 2)} times as strong as the faint pattern that is left over.`,
        }
      : {
          finding:
            "The data has no exact ranks: detail runs on into the noise, so these ranks are a cut-off.",
          advice: "Read the blocks as a summary, and not as a count of what is there.",
        },
  ceiling: () => ({
    finding: "The model reached the ceiling set on its size, and more is there.",
    advice: "Raise the ceiling.",
  }),
  tooManyParameters: () => ({
    finding:
      "The model has nearly as many free numbers as the data has entries, so it could fit almost anything.",
    advice: "Only more data could confirm it.",
  }),
  tooFewEntries: (_, { noise }) => ({
    finding: "There are too few entries to tell noise from further blocks.",
    advice:
      noise === "none"
        ? "Only more data could confirm it."
        : "If the data has no noise, set the noise model to “Data is exact”.",
  }),
  cancellingBlocks: (_, { nonnegative }) => ({
    finding: "Two blocks are large and nearly cancel, so neither means much alone.",
    advice: nonnegative
      ? "Read only their sum."
      : "Read only their sum, or try non-negative factors if they suit the data.",
  }),
  hiddenColumn: () => ({
    finding:
      "Part of a block lies in entries that are missing or were set aside, so it is a guess.",
    advice: "Only readings of those entries could settle it.",
  }),
  startsDisagree: ({ starts, agreeingStarts }) => ({
    finding: `Only ${agreeingStarts} of ${starts} starts reached these ranks.`,
    advice: "Try a new start, and see whether they hold.",
  }),
  budget: () => ({
    finding: "The solver reached the limit on its work before it had finished.",
    advice: "Try a new start, or a smaller part of the data.",
  }),
  patternInResidual: (_, { noise }) => ({
    finding: "What is left over has a pattern, so it is not plain noise.",
    advice:
      noise === "white"
        ? "Let the solver learn the noise model."
        : "Weaker blocks may lie beneath these.",
  }),
  closeRival: () => ({
    finding: "A model with other ranks fits nearly as well.",
    advice: "More slices, or cleaner data, would settle it.",
  }),
  weakColumn: () => ({
    finding: "The finest detail of one block is close to the noise, so its rank may be off by one.",
    advice: "More data, or cleaner data, would settle it.",
  }),
};

/** A column less than this many times the noise could come or go with another draw of it. */
const THIN_MARGIN = 1.3;

/** A result from the first release has no reasons, but it has the evidence for some of them. */
function reasonsOf({ reasons, approximate, residualIsNoise, margins }: Trust): Reason[] {
  if (reasons) return reasons;
  if (approximate) return ["noExactRanks"];
  if (!residualIsNoise) return ["patternInResidual"];
  return Math.min(...margins) < THIN_MARGIN ? ["weakColumn"] : [];
}

/** The reasons for doubt, the gravest first. A code from a later release is passed over. */
export function doubtsAbout({ trust }: Fit, options: Options): Explanation[] {
  if (!trust) return [];
  // An approximation leaves a pattern by its nature, and its finest detail is a matter of where it was cut.
  const goesWithoutSaying = (reason: Reason) =>
    trust.approximate && ["patternInResidual", "weakColumn", "closeRival"].includes(reason);
  const reasons: string[] = reasonsOf(trust).filter((reason) => !goesWithoutSaying(reason));
  return Object.entries(EXPLANATIONS)
    .filter(([code]) => reasons.includes(code))
    .map(([, explain]) => explain(trust, options));
}
