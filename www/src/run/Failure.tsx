import { Notice } from "../controls/Notice";
import { isMishap } from "../engine/pool";
import { inPageWords } from "./refusal";

/** Why a task failed, if it did, with a way to try again where that might help. */
export function Failure({ error, retry }: { error?: string; retry(): void }) {
  if (!error) return null;
  return <Notice retry={isMishap(error) ? retry : undefined}>{inPageWords(error)}</Notice>;
}
