import { PROBLEM, SOLVER } from "./table";

/** The control behind each field of the solver's API. */
const CONTROLS: Readonly<Record<string, string>> = {
  shape: PROBLEM.shape.label,
  maxBlocks: SOLVER.blocks.label,
  maxRank: SOLVER.columns.label,
  lambda: SOLVER.lambda.label,
  nonnegative: SOLVER.nonnegative.label,
};

/** The solver's refusal, "<field> is <value>, but must be …", in the words of the controls. */
export function inPageWords(error: string): string {
  const [, field, value, allowed] = error.match(/^(.+?) is (.+), but must be (.+)$/) ?? [];
  if (!field) return error;
  const named = field
    .replace(/^ranks\[\d+\]$/, `One of the “${PROBLEM.ranks.label}”`)
    .replace(/\w+/g, (word) => (Object.hasOwn(CONTROLS, word) ? `“${CONTROLS[word]}”` : word));
  const plain = `is ${value}, but must be ${allowed}.`
    .replace("is true", "is on")
    .replace("be false", "be off");
  return `${named} ${plain}`;
}
