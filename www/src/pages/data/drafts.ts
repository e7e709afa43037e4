import type { Contents, StoredArray } from "../../engine/arrays";
import type { Layout, Reading } from "../../engine/types";
import { createStore, useStore } from "../../state/store";
import { useTask } from "../../state/task";
import { EXAMPLES, openExample } from "./examples/examples";
import { proposed } from "./import/layout";
import type { Origin } from "./origin";

/** What was opened, and the choices made so far in the import step. */
export interface Draft {
  /** The files' names, or an example's title. */
  title: string;
  credit?: string;
  contents: Contents;
  array: StoredArray;
  layout: Layout;
  /** The user's own files, and how the user has said that their tables are read. */
  files?: File[];
  given?: Reading;
}

/** Drafts outlast a visit to another page, and trying an example does not lose the user's file. */
const drafts = createStore<Partial<Record<Origin, Draft>>>({});

export const keepDraft = (origin: Origin, draft: Draft): void =>
  drafts.set({ ...drafts.get(), [origin]: draft });

export function firstDraft(
  title: string,
  contents: Contents,
  credit?: string,
  array = contents.arrays[0],
): Draft {
  return { title, credit, contents, array, layout: proposed(array) };
}

/** The draft of `origin`. An example is downloaded when it is first asked for. */
export function useDraft(origin: Origin) {
  const draft = useStore(drafts)[origin];
  const example = origin === "file" || draft ? undefined : EXAMPLES[origin];
  const download = useTask(
    example &&
      (async (signal) => {
        const contents = await openExample(example, signal);
        keepDraft(origin, firstDraft(example.title, contents, example.credit));
      }),
    [origin],
  );
  return { draft, download, awaited: example };
}
