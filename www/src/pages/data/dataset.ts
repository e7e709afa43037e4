import type { Arranged } from "../../engine/arrays";
import { withFiles } from "../../engine/files";
import { useTask } from "../../state/task";
import type { Draft } from "./drafts";
import { cModeOf, inWords, type Mode } from "./modes";

/** The tensor that a draft makes, ready to fit. */
export interface Dataset extends Arranged {
  draft: Draft;
  name: string;
  /** The axis that c runs along. */
  along: Mode;
  arrangement: string;
}

const made = new WeakMap<Draft, Dataset>();

export async function datasetOf(draft: Draft, signal: AbortSignal): Promise<Dataset> {
  const { title, array, layout } = draft;
  const dataset = made.get(draft) ?? {
    ...(await withFiles((files) => files.arrangeArray(array, layout), signal)),
    draft,
    name: title.includes(array.name) ? title : `${array.name} in ${title}`,
    along: cModeOf(array, layout),
    arrangement: inWords(array, layout),
  };
  made.set(draft, dataset);
  return dataset;
}

export const useDataset = (draft: Draft | undefined) =>
  useTask(draft && ((signal) => datasetOf(draft, signal)), [draft]);
