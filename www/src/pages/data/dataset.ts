import type { Arranged } from "../../engine/arrays";
import { withFiles } from "../../engine/files";
import { useTask } from "../../state/task";
import { type Draft, firstDraft } from "./drafts";
import { openExample } from "./examples/examples";
import { inWords, type Mode, type Modes, tensorModesOf } from "./modes";

/** The tensor that a draft makes, ready to fit. */
export interface Dataset extends Arranged {
  draft: Draft;
  name: string;
  modes: Modes;
  /** The axis that c runs along. */
  along: Mode;
  arrangement: string;
}

const made = new WeakMap<Draft, Dataset>();

async function datasetOf(draft: Draft, signal: AbortSignal): Promise<Dataset> {
  const known = made.get(draft);
  if (known) return known;
  const { title, array, layout } = draft;
  const arranged = await withFiles((files) => files.arrangeArray(array, layout), signal);
  const modes = tensorModesOf(array, layout, arranged.tensor.shape);
  const dataset = {
    ...{ ...arranged, draft, modes },
    name: title.includes(array.name) ? title : `${array.name} in ${title}`,
    along: modes[2],
    arrangement: inWords(array, layout),
  };
  made.set(draft, dataset);
  return dataset;
}

type Source = Parameters<typeof openExample>[0];

const opened = new WeakMap<Source, Draft>();

/** An example as it ships, whatever was chosen for it in the import step. For the lessons. */
export async function datasetOfExample(example: Source, signal: AbortSignal): Promise<Dataset> {
  const draft =
    opened.get(example) ?? firstDraft(example.title, await openExample(example, signal));
  opened.set(example, draft);
  return datasetOf(draft, signal);
}

export const useDataset = (draft: Draft | undefined) =>
  useTask(draft && ((signal) => datasetOf(draft, signal)), [draft]);
