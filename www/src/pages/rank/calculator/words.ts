// What the calculator says of a search.
import type { TensorRank } from "../../../engine/rank";
import { counted } from "../../../text/format";
import type { Search } from "../useSearch";

/** Leads with how sure it is, and names the rank only when the bounds meet. */
export function verdictOf({ best: { rank, lower, upper, field }, stage }: Search): string {
  if (rank !== undefined) return `Proven: the rank is R = ${rank} over the ${field} numbers.`;
  const sureness = { running: "Still searching", stopped: "Stopped", done: "Not settled" }[stage];
  const range = upper === lower + 1 ? `${lower} or ${upper}` : `from ${lower} to ${upper}`;
  return `${sureness}: over the ${field} numbers, R is ${range}.`;
}

export function upperReasonOf({ best, steps, stage }: Search): string {
  const { rank, upper, searched, multilinearRank } = best;
  if (upper === 0) return "It takes no terms to make nothing.";
  const shown =
    upper === 1
      ? "The term below is the tensor."
      : `The ${upper} terms below add up to the tensor.`;
  if (rank !== undefined || stage !== "done") return shown;
  if (!searched) {
    return `${shown} No search was made for fewer: even without its dependent slices the tensor is ${multilinearRank.join("×")}, and the limit is 512 entries, as in 8×8×8.`;
  }
  const failed = new Set(
    steps.filter(({ count }) => count === upper - 1).map(({ start }) => start),
  );
  if (failed.size === 0) return `${shown} The search ran out of time before it could try fewer.`;
  return `${shown} ${counted(failed.size, "random start")} failed to do it with ${upper - 1}, which proves nothing.`;
}

export const borderRemarkOf = ({ border }: TensorRank): string | undefined =>
  border === undefined
    ? undefined
    : `${counted(border, "term")} were seen to come ever closer to the tensor, while growing without bound. ` +
      `So its border rank, the fewest terms that can approach it, seems to be at most ${border}.`;

export function activityOf({ steps }: Search): string {
  const { phase = "search", count = 0 } = steps.at(-1) ?? {};
  if (phase === "tidy") return "Looking for simpler entries…";
  return phase === "border"
    ? `Trying to approach it with ${count} terms…`
    : `Trying ${count} terms…`;
}
