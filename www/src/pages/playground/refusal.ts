import { PLAYGROUND } from "./table";

/** The control behind each field of the solver's API. */
const CONTROLS: Readonly<Record<string, string>> = {
  shape: PLAYGROUND.shape.label,
  maxBlocks: PLAYGROUND.blocks.label,
  maxRank: PLAYGROUND.columns.label,
  lambda: PLAYGROUND.lambda.label,
  nonnegative: PLAYGROUND.nonnegative.label,
};

/** The solver's refusal, "<field> is <value>, but must be …", in the words of the controls. */
export function inPageWords(error: string): string {
  const [, field, value, allowed] = error.match(/^(.+?) is (.+), but must be (.+)$/) ?? [];
  if (!field) return error;
  const named = field
    .replace(/^ranks\[\d+\]$/, `One of the “${PLAYGROUND.ranks.label}”`)
    .replace(/\w+/g, (word) => (Object.hasOwn(CONTROLS, word) ? `“${CONTROLS[word]}”` : word));
  const plain = `is ${value}, but must be ${allowed}.`
    .replace("is true", "is on")
    .replace("be false", "be off");
  return `${named} ${plain}`;
}
