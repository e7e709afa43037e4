// What the user has left out of a tensor, so as to fit it again without its outliers.
import { useState } from "preact/hooks";
import { withFiles } from "../../../engine/files";
import { MODES, type Omissions } from "../../../engine/residual";
import { useTask } from "../../../state/task";
import type { Dataset } from "../dataset";
import type { Draft } from "../drafts";
import { entriesIn, type Modes, slicesIn } from "../modes";

export const NOTHING: Omissions = { slices: [[], [], []], entries: new Uint32Array() };

/** Omissions outlast a visit to another step, but not a change of layout, which moves the entries. */
export const omitted = new WeakMap<Draft, Omissions>();

/** "sample 3, 7; 12 entries", or nothing. */
export function inWords({ slices, entries }: Omissions, modes: Modes): string {
  const named = MODES.filter((mode) => slices[mode].length > 0).map((mode) =>
    slicesIn(modes[mode], slices[mode]),
  );
  return [...named, ...(entries.length > 0 ? [entriesIn(entries.length)] : [])].join("; ");
}

/** `tensor` is the dataset's, less the omissions. It is absent while that is being made. */
export function useOmissions({ draft, tensor: whole }: Dataset) {
  const [, redraw] = useState<Omissions>();
  const omissions = omitted.get(draft) ?? NOTHING;
  const cut = async (signal: AbortSignal) => ({
    omissions,
    tensor: await withFiles((files) => files.without(whole, omissions), signal),
  });
  const task = useTask(omissions === NOTHING ? undefined : cut, [whole, omissions]);
  const ready = task.value?.omissions === omissions ? task.value.tensor : undefined;
  const set = (next: Omissions) => {
    omitted.set(draft, next);
    redraw(next);
  };
  return { omissions, set, task, tensor: omissions === NOTHING ? whole : ready };
}
